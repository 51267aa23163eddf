precision highp float;

// The screen's axes and its middle, as directions in the space of the camera that took the photo.
uniform vec3 right;
uniform vec3 up;
uniform vec3 ahead;

// A corner of the screen, from -1 to 1.
attribute vec3 position;

varying vec3 vDirection;

void main() {
  vDirection = ahead + position.x * right + position.y * up;
  gl_Position = vec4(position.xy, 0.0, 1.0);
}
