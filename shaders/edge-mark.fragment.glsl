// A drop of a paper's colour with a white rim: a square on its corner, with the other three corners rounded away.
precision highp float;

varying vec2 vPoint;
varying vec3 vColour;

void main() {
  vec2 turned = 0.7071 * vec2(vPoint.y + vPoint.x, vPoint.y - vPoint.x);
  float outside = (min(turned.x, turned.y) > 0.0 ? max(turned.x, turned.y) : length(vPoint)) - 1.0;
  float pixel = max(length(fwidth(vPoint)), 1e-7);
  vec3 colour = mix(vColour, vec3(1.0), clamp(0.5 + (outside + 0.2) / pixel, 0.0, 1.0));
  gl_FragColor = vec4(colour, 1.0) * 0.75 * clamp(0.5 - outside / pixel, 0.0, 1.0);
}
