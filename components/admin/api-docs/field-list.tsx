import { Fragment, type ReactNode } from "react";
import { shapesOf, typeOf, type FieldRow } from "./describe-schema";
import { withCode } from "./with-code";

export function FieldList({ shapes }: { shapes: FieldRow[][] }): ReactNode {
  return shapes.map((fields, position) => (
    <Fragment key={position}>
      {position > 0 && <p className="eyebrow my-1.5">or</p>}
      <ul className="flex flex-col gap-1">
        {fields.map(({ name, required, schema }) => {
          const inner = shapesOf(schema);
          return (
            <li key={name} className="wrap-anywhere">
              <code className="text-xs">
                <span className="font-semibold">{name}</span>
                <span className="text-muted">
                  {required ? "" : "?"}: {typeOf(schema)}
                  {schema.default !== undefined && ` = ${JSON.stringify(schema.default)}`}
                </span>
              </code>
              {schema.description && <p className="text-xs text-muted">{withCode(schema.description)}</p>}
              {inner.length > 0 && (
                <div className="mt-1 ml-1 border-l pl-3">
                  <FieldList shapes={inner} />
                </div>
              )}
            </li>
          );
        })}
      </ul>
    </Fragment>
  ));
}
