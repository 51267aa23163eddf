// Put before a vertex shader: draws a surface where it is, but lets it hide only what is well behind it. Depth from a
// phone is rough, and a surface made from it would cut through the notes that lie on it.
precision highp float;

uniform mat4 viewProjection;
uniform vec3 cameraPosition;
uniform float setBackMeters;

vec4 setBackInClipSpace(vec3 point) {
  vec4 clip = viewProjection * vec4(point, 1.0);
  vec4 behind = viewProjection * vec4(point + setBackMeters * normalize(point - cameraPosition), 1.0);
  if (clip.w > 0.0) clip.z = clip.w * behind.z / behind.w;
  return clip;
}
