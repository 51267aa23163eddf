precision highp float;

uniform mat4 viewProjection;
uniform vec3 cameraPosition;
// How much farther than it is the surface counts as, so that rough depth does not cut through the notes on it.
uniform float setBackMeters;

attribute vec3 position;
// The point of the photo times its depth, and that depth. Divided for each pixel, they give the true perspective.
attribute vec3 spot;
// 0 where the surface is stretched across a gap in depth, and 1 where the photo saw it.
attribute float seen;

varying vec3 vSpot;
varying float vSeen;

void main() {
  vSpot = spot;
  vSeen = seen;
  gl_Position = viewProjection * vec4(position, 1.0);
  vec4 setBack = viewProjection * vec4(position + setBackMeters * normalize(position - cameraPosition), 1.0);
  if (gl_Position.w > 0.0) gl_Position.z = gl_Position.w * setBack.z / setBack.w;
}
