// The room's light.
uniform vec3 light;

// How much of the mark in the top right corner is here: a dot on a new note, and a ring on a changed one.
float newsAt(vec2 point) {
  float radius = 0.035 * vSize.x;
  float fromMiddle = length(point - vec2(vSize.x - 1.5 * radius, 1.5 * radius));
  float hole = vNews < 1.5 ? 0.5 * radius : -radius;
  float inside = min(radius - fromMiddle, fromMiddle - hole);
  return step(0.5, vNews) * clamp(0.5 + inside / max(length(fwidth(point)), 1e-7), 0.0, 1.0);
}

void main() {
  float outside = distanceToPaper(vPoint);
  float news = newsAt(vPoint);
  float coverage = clamp(0.5 - outside / max(fwidth(outside), 1e-7), 0.0, 1.0);
  // The paper writes depth, which would cut a hole in whatever is drawn behind it later.
  if (coverage < 0.02) discard;

  float glued = 1.0 - smoothstep(0.0, 0.16, vPoint.y / vSize.x);
  vec3 shaded = mix(vColour.rgb * (1.0 - 0.035 * glued), vec3(1.0), 0.24 * liftAt(vPoint));
  shaded = mix(shaded, vec3(0.07, 0.31, 0.8), news);
  gl_FragColor = vec4(shaded * light, 1.0) * coverage * vColour.a;
}
