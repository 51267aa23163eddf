attribute vec3 position;
// Light and shade are already in it.
attribute vec3 lit;
// On its own face, in metres.
attribute vec2 spot;

varying vec3 vLit;
varying vec2 vSpot;

void main() {
  vLit = lit;
  vSpot = spot;
  gl_Position = setBackInClipSpace(position);
}
