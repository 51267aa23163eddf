// A corner of the unit square.
attribute vec2 corner;
// Width and height in metres, from the paper's top left corner.
attribute vec2 size;
attribute vec3 colour;
// Which lower corner lifts more, from -1 (the left) to 1.
attribute float lean;
attribute float selected;
// 1 for a note that has changed since the person last looked, and 2 for a new one.
attribute float news;
attribute float slot;

// From the paper's top left corner, y down.
varying vec2 vPoint;
varying vec2 vSize;
varying vec4 vColour;
varying float vLean;
varying float vSelected;
varying float vNews;

void main() {
  vPoint = mix(vec2(-MARGIN), size + MARGIN, vec2(corner.x, 1.0 - corner.y));
  vSize = size;
  vColour = vec4(colour, opacityAt(slot, vPoint));
  vLean = lean;
  vSelected = selected;
  vNews = news;
  gl_Position = placeInClipSpace(slot, vec2(vPoint.x, -vPoint.y), EXTRA_LAYERS);
}
