precision highp float;

uniform sampler2D photo;
uniform float opacity;
// How far in from its edges the photo fades, as shares of its width and height.
uniform vec2 feather;

varying vec3 vSpot;
varying float vSolid;

void main() {
  vec2 spot = vSpot.xy / vSpot.z;
  vec3 colour = texture2D(photo, spot).rgb;
  vec2 inside = smoothstep(vec2(0.0), feather, min(spot, 1.0 - spot));
  float alpha = opacity * inside.x * inside.y * smoothstep(0.0, 1.0, vSolid);
  if (alpha < 0.01) discard;
  gl_FragColor = vec4(colour, 1.0) * alpha;
}
