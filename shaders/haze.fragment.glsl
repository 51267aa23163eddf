precision highp float;

uniform sampler2D photo;
// The photo's left, top, right and bottom, one metre in front of its camera.
uniform vec4 lens;
uniform float opacity;

varying vec3 vDirection;

// The blur is as if the photo had only this many pixels along its longer side.
const float BLURRED_SIDE = 7.0;
// Far from the photo, the haze has this much of its light.
const float FAR_LIGHT = 0.45;

void main() {
  vec2 onPlane = vDirection.xy / max(-vDirection.z, 0.05);
  vec2 spot = (onPlane - lens.xy) / (lens.zw - lens.xy);
  vec2 nearest = clamp(spot, 0.0, 1.0);
  float away = 1.0 - exp(-2.5 * length((spot - nearest) * (lens.zw - lens.xy)));

  vec2 size = vec2(textureSize(photo, 0));
  float texelsABlur = max(size.x, size.y) / BLURRED_SIDE;
  vec2 reach = (0.5 + away) * texelsABlur / size;
  vec3 sum = vec3(0.0);
  for (int row = -2; row <= 2; row++) {
    for (int column = -2; column <= 2; column++) {
      sum += textureLod(photo, nearest + 0.6 * reach * vec2(column, row), log2(texelsABlur) - 0.5).rgb;
    }
  }
  gl_FragColor = vec4(sum / 25.0 * mix(0.9, FAR_LIGHT, away), 1.0) * opacity;
}
