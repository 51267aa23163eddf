// The room's light.
uniform vec3 light;

// How much of the mark of news is here: a band along the top of a new note, and the top right corner of a changed one.
// Both show from across the room, and keep within the margin round the words.
float newsAt(vec2 point) {
  float inBand = 0.06 * vSize.x - point.y;
  float inCorner = 0.7071 * (point.x - 0.82 * vSize.x - point.y);
  float inside = vNews > 1.5 ? inBand : inCorner;
  return step(0.5, vNews) * clamp(0.5 + inside / max(fwidth(inside), 1e-7), 0.0, 1.0);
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
