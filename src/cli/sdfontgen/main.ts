#!/usr/bin/env node
// The `sdfontgen` command: writes a font's distance-field atlas as a PNG and a JSON file. See docs/sdfontgen.md.
import { CommanderError } from 'commander';
import { encodeAtlas, encodePage } from '../../text/atlas/atlas-files.ts';
import type { GeneratedAtlas } from '../../text/atlas/atlas.ts';
import { BMFONT_FEATURES, encodeBmFont } from '../../text/atlas/bmfont.ts';
import { fitAtlas } from '../../text/atlas/generate-atlas.ts';
import type { Font } from '../../text/font/font.ts';
import { listInstalledFonts } from '../installed-fonts.ts';
import { chooseGlyphs } from './choose-glyphs.ts';
import { readFlags, type Flags } from './flags.ts';
import { openGpu } from './node-gpu.ts';
import { openFont } from './open-font.ts';
import { drawPreview, type Preview } from './preview.ts';
import { progressBar } from './progress-bar.ts';
import { writeAll, type Files } from './write-all.ts';

const MOST_NAMED_LACKING = 20;

/** Prints a warning or a failure on standard error, always as one line. */
function complain(message: string): void {
  console.error(`sdfontgen: ${message.replace(/\s*\n\s*/g, ' ')}`);
}

/** Throws if nothing but the glyph for a missing character would be drawn, though more was asked for. */
function refuseBlank(font: Font, glyphIds: readonly number[]): void {
  const isColour = ['COLR', 'SVG ', 'sbix', 'CBDT'].some((tag) => font.table(tag));
  const asked = glyphIds.filter((id) => id !== 0);
  if (!isColour || asked.length === 0 || asked.some((id) => font.outline(id) !== '')) return;
  throw new Error(
    `The chosen glyphs of ${font.postScriptName} are colour pictures, with no outlines to make fields of.`,
  );
}

function encodeFiles(flags: Flags, font: Font, atlas: GeneratedAtlas, preview: Preview | undefined): Files {
  const name = (flags.fontname ?? font.postScriptName).replace(/[/\\:*?"<>|]/g, '_');
  const { png, json } = encodeAtlas(atlas);
  return {
    [`${name}.png`]: png,
    [`${name}.json`]: flags.format === 'bmfont' ? encodeBmFont(atlas, font, `${name}.png`) : json,
    ...(preview && { [`${name}.preview.png`]: encodePage(preview.page) }),
  };
}

/** What --verbose prints. */
function describeRun(
  font: Font,
  atlas: GeneratedAtlas,
  glyphCount: number,
  elapsedMs: number,
  paths: string[],
): string {
  const inkedCount = [...atlas.glyphs.values()].filter(({ width }) => width > 0).length;
  return [
    `Font:       ${font.postScriptName}`,
    `Glyphs:     ${glyphCount} of ${font.glyphCount}, ${inkedCount} with ink`,
    `Font size:  ${atlas.fontSize.toFixed(2)} pixels an em`,
    `Spread:     ${atlas.spread.toFixed(2)} pixels`,
    `Occupancy:  ${(100 * atlas.occupancy).toFixed(1)}%`,
    `Back end:   ${atlas.backend}`,
    `Time:       ${(elapsedMs / 1000).toFixed(2)} s`,
    ...paths.map((path) => `Wrote:      ${path}`),
  ].join('\n');
}

async function generate(flags: Flags): Promise<void> {
  const startMs = performance.now();
  const font = await openFont(flags);
  const { glyphIds, lacking } = await chooseGlyphs(font, flags);
  refuseBlank(font, glyphIds);
  const gpu = await openGpu(flags);
  const atlas = await fitAtlas(font, {
    glyphIds,
    textureSize: flags.texturesize,
    spreadFactor: flags.spread,
    fontSize: flags.fontsize,
    field: flags.field,
    backend: flags.backend,
    gpu,
    onProgress: progressBar(),
  });

  const features = flags.format === 'bmfont' ? BMFONT_FEATURES : undefined;
  const preview = flags.preview === undefined ? undefined : drawPreview(atlas, font, flags.preview, features);
  const paths = await writeAll(flags.outputpath, encodeFiles(flags, font, atlas, preview));

  if (lacking.length > 0)
    complain(`The font lacks ${lacking.length} of the characters: ${lacking.slice(0, MOST_NAMED_LACKING).join(' ')}`);
  const isBlank = [...atlas.glyphs].every(([id, { width }]) => id === 0 || width === 0);
  if (isBlank && lacking.length === 0 && glyphIds.some((id) => id !== 0))
    complain('None of the chosen glyphs has any ink.');
  if (preview?.missing.length)
    complain(`The preview leaves out ${preview.missing.length} glyphs that are not in the atlas.`);
  if (flags.verbose) console.log(describeRun(font, atlas, glyphIds.length, performance.now() - startMs, paths));
}

async function printFontList(): Promise<void> {
  for (const { postScriptName } of await listInstalledFonts()) console.log(`[${postScriptName}]`);
}

try {
  const flags = readFlags(process.argv.slice(2));
  if (flags.showfontlist) await printFontList();
  else await generate(flags);
} catch (error) {
  const isHelp = error instanceof CommanderError && error.exitCode === 0;
  const message = error instanceof Error ? error.message : String(error);
  if (!isHelp) complain(message.replace(/^error: /, ''));
  process.exitCode = isHelp ? 0 : 1;
}
// Dawn keeps the event loop alive for as long as it has a device, so exit outright once the output is flushed.
process.stdout.write('', () => process.exit());
