precision highp float;

// How much darker the dots are than their surface. 0 is none.
uniform float dotShade;

varying vec3 vLit;
varying vec2 vSpot;

const float DOT_GAP_METERS = 0.1;
const float DOT_RADIUS_METERS = 0.004;

void main() {
  float pixel = max(length(fwidth(vSpot)), 1e-6);
  float away = length(mod(vSpot, DOT_GAP_METERS) - 0.5 * DOT_GAP_METERS);
  // Far dots fade before they are close enough together to shimmer.
  float share = clamp(0.5 + (DOT_RADIUS_METERS - away) / pixel, 0.0, 1.0) * (1.0 - smoothstep(0.01, 0.03, pixel));
  gl_FragColor = vec4(vLit * (1.0 - dotShade * share), 1.0);
}
