precision highp float;

// The photo, very small and blurred.
uniform sampler2D photo;
// Its left, top, right and bottom, one metre in front of its camera.
uniform vec4 lens;
uniform float opacity;

varying vec3 vDirection;

// The share of the photo's light that the haze has beside it, and far from it.
const float NEAR_LIGHT = 0.92;
const float FAR_LIGHT = 0.6;
// Far from the photo the haze is this many times blurred again, so that its edge does not run on in stripes.
const float FAR_LEVEL = 3.5;

void main() {
  vec2 onPlane = vDirection.xy / max(-vDirection.z, 0.05);
  vec2 spot = (onPlane - lens.xy) / (lens.zw - lens.xy);
  vec2 nearest = clamp(spot, 0.0, 1.0);
  float away = 1.0 - exp(-3.0 * length((spot - nearest) * (lens.zw - lens.xy)));
  vec3 colour = textureLod(photo, nearest, FAR_LEVEL * away).rgb;
  gl_FragColor = vec4(colour * mix(NEAR_LIGHT, FAR_LIGHT, away), 1.0) * opacity;
}
