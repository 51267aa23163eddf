// Put before a fragment shader that follows paper.vertex.glsl. The paper is flat, so that text and other notes can
// never cut through it. Its lower edge only looks lifted, by its outline, its shading and its shadow.
precision highp float;

varying vec2 vPoint;
varying vec2 vSize;
varying vec4 vColour;
varying float vLean;
varying float vSelected;
varying float vNews;

// From 0 where the paper is stuck down to 1 at its most lifted corner.
float liftAt(vec2 point) {
  float across = clamp(2.0 * point.x / vSize.x - 1.0, -1.0, 1.0);
  float along = clamp(1.0 - (vSize.y - point.y) / (0.7 * vSize.x), 0.0, 1.0);
  return along * along * (0.45 + 0.3 * across * across + 0.25 * across * vLean);
}

// In metres, negative inside.
float distanceToPaper(vec2 point) {
  const float RADIUS = 0.0015;
  point.y += 0.0035 * liftAt(point);
  vec2 beyond = abs(point - 0.5 * vSize) - 0.5 * vSize + RADIUS;
  return length(max(beyond, 0.0)) + min(max(beyond.x, beyond.y), 0.0) - RADIUS;
}
