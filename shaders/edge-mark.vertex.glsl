// A corner of the unit square.
attribute vec2 corner;
attribute vec3 colour;
attribute float slot;

// In radii of the mark, from its middle. It points along y.
varying vec2 vPoint;
varying vec3 vColour;

void main() {
  vPoint = 3.2 * (corner - 0.5);
  vColour = colour;
  gl_Position = placeInClipSpace(slot, vPoint, 0.0);
}
