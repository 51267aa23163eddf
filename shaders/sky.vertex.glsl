precision highp float;

// A corner of the unit square.
attribute vec3 position;

uniform mat4 worldView;
uniform mat4 worldViewProjection;

varying vec2 vShare;
// From the eye to this point, along the square's own axes.
varying vec3 vSight;

void main() {
  vec4 corner = vec4(position - vec3(0.5, 0.5, 0.0), 1.0);
  vec3 seen = (worldView * corner).xyz;
  vShare = position.xy;
  vSight = seen * mat3(normalize(worldView[0].xyz), normalize(worldView[1].xyz), normalize(worldView[2].xyz));
  gl_Position = worldViewProjection * corner;
}
