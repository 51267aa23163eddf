precision highp float;

uniform highp sampler2DArray fields;
uniform highp sampler2DArray images;
// x is a page's side and y the spread, in texels. z is 1 for an mtsdf.
uniform vec3 format;
// The effect's number in src/babylon/effects.ts, then a, b and w.
uniform vec4 effect;
// Multiplies every colour.
uniform vec3 light;
// The share of MOST_SAMPLES that there is time for.
uniform float sampleShare;

varying vec2 vTexel;
varying vec4 vColour;
flat varying vec4 vCell;
flat varying vec3 vBand;
flat varying vec2 vPageAndKind;

const int FILL = 0;
const int BLUR = 2;
const int SHAPE = 3;
const int IMAGE = 4;

// A stem thinner than the gap between samples would blink as it moved. Mipmaps cannot help: they fill in counters,
// and corrupt a median.
const float TEXELS_A_SAMPLE = 1.5;
const float MOST_SAMPLES_A_SIDE = 12.0;
const float MOST_SAMPLES = 48.0;
// On a turned grid, samples lie closer together across any edge than their spacing, and so need less of a ramp.
const float SHARED_RAMP = 0.7;

float saturate(float value) {
  return clamp(value, 0.0, 1.0);
}

float inCell(vec2 texel) {
  vec2 inside = step(vCell.xy, texel) * step(texel, vCell.zw);
  return inside.x * inside.y;
}

vec3 placeOf(vec2 texel) {
  return vec3(clamp(texel, vCell.xy + 0.5, vCell.zw - 0.5) / format.x, vPageAndKind.x);
}

float fieldAt(vec2 texel, bool isSharp) {
  vec4 value = textureLod(fields, placeOf(texel), 0.0);
  if (format.z < 0.5) return value.r;
  return isSharp ? max(min(value.r, value.g), min(max(value.r, value.g), value.b)) : value.a;
}

float effectAlpha(float v) {
  int kind = int(effect.x + 0.5);
  float a = effect.y;
  float b = effect.z;
  float w = max(effect.w, 1e-6);
  float slope = saturate((v - a) / w + 0.5);
  if (kind == 1) return v;
  if (kind == 2) return step(a, v);
  if (kind == 3) {
    float t = saturate((v - a) / (b == a ? 1e-6 : b - a));
    return t * t * (3.0 - 2.0 * t);
  }
  if (kind == 4) return slope;
  if (kind == 5) return saturate(1.0 + min(v - a, b - v) / w);
  if (kind == 6) return saturate(1.0 - 2.0 * min(abs(v - a), abs(v - b)) / w);
  return v <= b ? slope : 0.0;
}

// `ramp` is the width of the edge in texels.
float coverageOf(float field, float ramp, int kind) {
  if (kind == FILL && effect.x > 0.5) return effectAlpha(field);
  // The ink must be gone before the field runs out, or the glyph gets a grey box.
  float room = format.y - 0.75;
  float soft = min(vBand.z, 2.0 * room);
  float outer = min(vBand.x, room - max(0.5 * soft, 0.5));
  ramp = clamp(ramp + soft, 1e-4, 2.0 * (room - outer));
  float inside = (field - 0.5) * 2.0 * format.y * (255.0 / 256.0);
  float coverage = saturate(0.5 + (inside + outer) / ramp) - saturate(0.5 + (inside - vBand.y) / ramp);
  return kind == BLUR ? smoothstep(0.0, 1.0, coverage) : coverage;
}

float shapeCoverage(vec2 across, vec2 down) {
  vec2 pixel = max(vec2(length(vec2(across.x, down.x)), length(vec2(across.y, down.y))), 1e-12);
  // The exact share of the pixel, so that a line thinner than one fades and does not blink.
  vec2 shares = max(min(vTexel + 0.5 * pixel, vCell.zw) - max(vTexel - 0.5 * pixel, vCell.xy), 0.0) / pixel;
  if (vBand.x == 0.0) return shares.x * shares.y;
  vec2 beyond = abs(vTexel) - vCell.zw + vBand.x;
  float outside = length(max(beyond, 0.0)) + min(max(beyond.x, beyond.y), 0.0) - vBand.x;
  float ramp = 0.5 * (pixel.x + pixel.y);
  float hole = vBand.y > 0.0 ? saturate(0.5 - (outside + vBand.y) / ramp) : 0.0;
  return min(shares.x * shares.y, saturate(0.5 - outside / ramp) - hole);
}

void main() {
  int kind = int(vPageAndKind.y + 0.5);
  vec2 across = dFdx(vTexel);
  vec2 down = dFdy(vTexel);
  float field = fieldAt(vTexel, kind != BLUR && (kind != FILL || effect.x < 0.5));
  vec2 slope = vec2(dFdx(field), dFdy(field));

  if (vColour.a <= 0.0) discard;

  vec2 spans = vec2(length(across), length(down));
  vec2 counts = clamp(ceil(spans / TEXELS_A_SAMPLE + 0.5), 1.0, MOST_SAMPLES_A_SIDE);
  counts = ceil(counts * min(1.0, sqrt(sampleShare * MOST_SAMPLES / (counts.x * counts.y))));
  // The edge's width comes from the coordinates. Taken from the field's own slope, it would make thin stems blink.
  float ramp = length(spans / counts) * 0.7071;

  vec4 sum = vec4(0.0);
  if (kind == SHAPE) {
    sum = vec4(shapeCoverage(across, down));
  } else if (kind != IMAGE && counts.x * counts.y < 1.5) {
    // On a slanted surface, the width also depends on which way the edge runs.
    float inTexels = length(slope.x * down - slope.y * across);
    if (inTexels > 1e-9) ramp = abs(across.x * down.y - across.y * down.x) * length(slope) / inTexels;
    sum = vec4(inCell(vTexel) * coverageOf(field, ramp, kind));
  } else {
    for (float y = 0.5; y < counts.y; y++) {
      for (float x = 0.5; x < counts.x; x++) {
        // The grid is turned, so that no two samples share a row or a column and an upright stem meets them one by one.
        vec2 place = vec2(x, y) / counts - 0.5;
        place += vec2(place.y, -place.x) / counts;
        vec2 texel = vTexel + across * place.x + down * place.y;
        vec4 value = kind == IMAGE
          ? textureLod(images, placeOf(texel), 0.0)
          : vec4(coverageOf(fieldAt(texel, false), SHARED_RAMP * ramp, kind));
        sum += inCell(texel) * value;
      }
    }
    sum /= counts.x * counts.y;
  }
  gl_FragColor = vColour * sum * vec4(light, 1.0);
}
