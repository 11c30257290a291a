/** The files of the font packages that the sample's site has copies of. */
export const SAMPLE_FONTS = [
  { family: "source-serif-4", file: "source-serif-4-latin-opsz-normal.woff2" },
  { family: "inter", file: "inter-latin-wght-normal.woff2" },
] as const;

export const TYPE_CSS = SAMPLE_FONTS.map(
  ({ file }, at) =>
    `@font-face { font-family: "Courier ${at === 0 ? "Text" : "Sans"}"; font-weight: 200 900; src: url(${file}) }`,
).join("\n");

export const WAVES_SVG =
  '<svg xmlns="http://www.w3.org/2000/svg" width="28" height="8"><path d="M0 4q7-6 14 0t14 0" fill="none" stroke="#f2b134" stroke-width="2"/></svg>';

export const SITE_CSS = `@import "type.css";
* { box-sizing: border-box }
body { margin: 0; background: #eef1ee; color: #1d2a2c; font: 14px/1.45 "Courier Sans", sans-serif }
a { color: #0b5c63 }
ul { margin: 0; padding: 0; list-style: none }
.band { padding: 14px 20px 20px; background: #0d3b42 url(waves.svg) repeat-x 0 calc(100% - 4px); color: #fff }
.band p { max-width: 980px; margin: 0 auto; color: #bcd6d6; font-size: 12px }
.band .paper a { color: #fff; font: 800 clamp(24px, 4vw, 36px)/1.15 "Courier Text", serif; text-decoration: none }
.desks { background: #f2b134; padding: 0 20px }
.desks ul { display: flex; flex-wrap: wrap; gap: 0 18px; max-width: 980px; margin: auto }
.desks a { display: block; padding: 6px 0; color: #14262a; font-size: 12px; font-weight: 700; text-decoration: none; text-transform: uppercase }
.sheet { display: grid; gap: 20px; max-width: 980px; margin: 0 auto }
.piece { min-width: 0; padding: 20px 36px 28px; background: #fff }
@media (min-width: 860px) { .sheet { grid-template-columns: 1fr 220px; margin: 20px auto; padding: 0 16px } }
.filed { margin: 0 0 6px; color: #a33a1e; font-size: 12px; font-weight: 700; text-transform: uppercase }
.filed a { color: inherit; text-decoration: none }
.piece h1 { margin: 0; font: 800 clamp(24px, 4vw, 36px)/1.12 "Courier Sans", sans-serif; letter-spacing: -0.02em }
.sell { margin: 8px 0 0; color: #45585b; font: 18px/1.35 "Courier Text", serif }
.credits { margin: 12px 0 16px; padding: 6px 0; border-block: 1px solid #d5dedd; color: #45585b; font-size: 13px }
.credits a { font-weight: 650; text-decoration: none }
.shot { margin: 0 0 18px }
.shot img { display: block; width: 100%; height: auto }
.top-shot img { aspect-ratio: 5 / 2; object-fit: cover }
.shot figcaption { padding: 6px 10px; border-left: 3px solid #f2b134; background: #f3f6f4; color: #45585b; font-size: 12px }
.shot small { font-size: 11px; text-transform: uppercase }
.copy { font: 17px/1.55 "Courier Text", serif }
.copy > p { margin: 0 0 0.9em }
.copy h2 { margin: 1.2em 0 0.3em; color: #0d3b42; font: 750 20px/1.2 "Courier Sans", sans-serif }
.copy table { width: 100%; margin-bottom: 1em; border-collapse: collapse; font: 14px/1.4 "Courier Sans", sans-serif }
.copy :is(td, th) { padding: 5px 8px; border-bottom: 1px solid #d5dedd; text-align: start }
.said { margin: 1.2em 0; padding: 14px 18px; background: #0d3b42; color: #fff }
.said p { margin: 0; font-size: 20px; line-height: 1.3 }
.said cite { display: block; margin-top: 6px; color: #f2b134; font: 650 12px "Courier Sans", sans-serif }
.topics { display: flex; flex-wrap: wrap; align-items: center; gap: 6px; margin-top: 18px; font-size: 12px }
.topics a { padding: 4px 10px; border-radius: 3px; background: #e0ecea; text-decoration: none }
.onward { margin-top: 18px; padding-top: 10px; border-top: 1px solid #d5dedd }
.rail section { margin-bottom: 16px; padding: 12px 14px; border-top: 3px solid #0d3b42; background: #fff }
.rail h2 { margin: 0 0 6px; font-size: 12px; text-transform: uppercase }
.rail p { margin: 0 }
.small-print { padding: 16px 20px; background: #0d3b42; color: #bcd6d6; font-size: 12px; text-align: center }
`;
