attribute vec3 position;
// The point of the photo times its depth, and that depth. Divided for each pixel, they give the true perspective.
attribute vec3 spot;
// 1 inside a surface, and down to 0 at an edge at which it is torn.
attribute float solid;

varying vec3 vSpot;
varying float vSolid;

void main() {
  vSpot = spot;
  vSolid = solid;
  gl_Position = setBackInClipSpace(position);
}
