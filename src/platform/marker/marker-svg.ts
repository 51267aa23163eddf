import { encode } from 'uqr';
import {
  CODE_SIDE_MM,
  BORDER_OUTER_SIDE_MM,
  BORDER_SIDE_MM,
  BORDER_WIDTH_MM,
  PRINT_WIDTH_MM,
} from '../../vision/marker/marker-design.ts';

const CAPTION_MM = 22;
const LONGEST_CAPTION = 36;

const escapeXml = (text: string): string =>
  text
    .toWellFormed()
    .replace(/[\p{Cc}\uFFFE\uFFFF]/gu, ' ')
    .replace(/[<>&]/g, (character) => `&#${character.charCodeAt(0)};`);

/** A QR code's dark squares as an SVG path, each one unit wide. */
export const pathOfModules = (rows: readonly (readonly boolean[])[]): string =>
  rows.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : ''))).join('');

/** A room's marker as an SVG that prints at its true size. It fits A4 and US Letter. */
export function markerSvg(link: string, roomName: string): string {
  const { size, data } = encode(link, { ecc: 'M', border: 0 });
  const modules = pathOfModules(data);
  const widthMm = PRINT_WIDTH_MM;
  const heightMm = PRINT_WIDTH_MM + CAPTION_MM;
  const borderInsetMm = (widthMm - BORDER_SIDE_MM) / 2;
  const codeInsetMm = (widthMm - CODE_SIDE_MM) / 2;
  const name = escapeXml(Array.from(roomName).slice(0, LONGEST_CAPTION).join(''));
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${widthMm}mm" height="${heightMm}mm" viewBox="0 0 ${widthMm} ${heightMm}">
<rect width="${widthMm}" height="${heightMm}" fill="#fff"/>
<rect x="${borderInsetMm}" y="${borderInsetMm}" width="${BORDER_SIDE_MM}" height="${BORDER_SIDE_MM}"
  fill="none" stroke="#000" stroke-width="${BORDER_WIDTH_MM}"/>
<path transform="translate(${codeInsetMm} ${codeInsetMm}) scale(${CODE_SIDE_MM / size})" d="${modules}"/>
<g font-family="sans-serif" text-anchor="middle">
<text x="${widthMm / 2}" y="${widthMm + 6}" font-size="8" font-weight="bold">${name}</text>
<text x="${widthMm / 2}" y="${widthMm + 14}"
  font-size="4">Herenote marker. The black frame is ${BORDER_OUTER_SIDE_MM / 10} cm wide. Keep it flat on a wall.</text>
</g>
</svg>`;
}
