-- Opening a cause counts its fixes across the archive. This lets Postgres do so without reading the findings' wide rows.
CREATE INDEX finding_fixable ON finding (cause, document_id) INCLUDE (batch_id, fix_kinds) WHERE fix_kinds <> '{}';
