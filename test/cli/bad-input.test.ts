import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { readFlags } from '../../src/cli/sdfontgen/flags.ts';
import { FONT_PATHS } from '../drivers/field-fonts.ts';
import { pictureFont } from '../text/font/repack.ts';
import { test } from './workbench.ts';

const HEBREW = ['--font', FONT_PATHS.hebrew];

test.for<[string, RegExp]>([
  ['-texturesize 0', /texturesize.*from 1 to 16384/],
  ['-texturesize 100000', /texturesize.*from 1 to 16384/],
  ['-texturesize 51.2', /whole number/],
  ['-texturesize', /texturesize.*missing/],
  ['-spread 0,2', /spread.*number/],
  ['-spread -1', /spread/],
  ['-upsample many', /upsample/],
  ['-glyphnumcutoff -5', /glyphnumcutoff/],
  ['--fontsize 0x10', /fontsize/],
  ['--ranges 7E-20', /in hex/],
  ['--ranges 110000', /in hex/],
  ['--variation bold', /wght=700/],
  ['--field msdf', /sdf, mtsdf/],
  ['--backend metal', /auto, cpu, webgpu/],
  ['--format xml', /sdfont, bmfont/],
  ['--font a.ttf -fontname B', /cannot be used with/],
  ['a.ttf', /too many arguments/],
])('the flags %s are refused', ([line, cause]) => expect(() => readFlags(line.split(' '))).toThrow(cause));

test.for<[string, string[], RegExp]>([
  ['no font', [], /No font was given/],
  ['an unknown flag', [...HEBREW, '-colour'], /unknown option.*colour/],
  ['an unknown name', ['-fontname', 'No Such Sans'], /No installed font is named "No Such Sans"/],
  ['a missing file', ['--font', 'gone.ttf'], /"gone.ttf": There is no such file/],
  ['a web page', ['--font', 'page.ttf'], /"page.ttf".*not a font/],
  ['half a font', ['--font', 'half.ttf'], /"half.ttf".*(cut short|damaged|truncated)/],
  ['a face that is not there', [...HEBREW, '--index', '3'], /face|index/],
  ['an unknown axis', [...HEBREW, '--variation', 'wght=700'], /no variation axis "wght"/],
  ['a weight past the axis', ['--font', FONT_PATHS.variable, '--variation', 'wght=5000'], /100 to 900/],
  ['a tiny texture', [...HEBREW, '-texturesize', '16'], /16 is too small.*need \d+/],
  ['no character of the font', [...HEBREW, '--charset', '漢'], /none of the characters/],
  ['a font of pictures', ['--font', 'pictures.otf', '--charset', '😎'], /colour pictures, with no outlines/],
  ['an empty character set', [...HEBREW, '--charset', ''], /set is empty/],
  ['a set in an old code page', [...HEBREW, '--charsetfile', 'latin1.txt'], /"latin1.txt".*Save it as UTF-8/],
  ['WebGPU without its package', [...HEBREW, '--backend', 'webgpu'], /npm install webgpu/],
  ['a file for a folder', [...HEBREW, '-outputpath', 'page.ttf'], /"page.ttf": it is a file/],
  ['a folder where the JSON goes', [...HEBREW, '-outputpath', 'taken'], /\.json" is a folder/],
])('%s gets one line, a failing exit and no file', async ([, words, cause], { bench }) => {
  bench.write('page.ttf', '<!doctype html><title>Not found</title>');
  bench.write('half.ttf', readFileSync(FONT_PATHS.hebrew).subarray(0, 9000));
  bench.write('pictures.otf', pictureFont('SVG '));
  bench.write('latin1.txt', Buffer.from('café', 'latin1'));
  bench.write('taken/NotoSansHebrew-Regular.json/keep', '');
  const before = bench.files();
  const { code, stdout, stderr } = await bench.run(...words);
  expect(stderr).toMatch(cause);
  expect(stderr).toMatch(/^sdfontgen: [^\n]+\n$/);
  expect([code, stdout, bench.files()]).toEqual([1, '', before]);
});
