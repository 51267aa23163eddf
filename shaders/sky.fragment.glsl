precision highp float;

// The quad's width and height, the radius of its corners, and the width of the halo inside its edge, in one unit.
uniform vec4 outline;
// The stars' cells to a radian, the share of the quad over which its top fades, its glow, and its opacity.
uniform vec4 look;

varying vec2 vShare;
varying vec3 vSight;

const vec3 NIGHT = vec3(0.008, 0.01, 0.025);
const vec3 GLOW = vec3(0.07, 0.085, 0.26);
const vec3 HALO = vec3(0.2, 0.28, 0.72);
const float HALO_OPACITY = 0.6;
const vec3 RIM = vec3(0.58, 0.68, 0.98);
// As a share of the halo's width.
const float RIM_WIDTH = 0.1;
const vec3 STARLIGHT = vec3(0.9, 0.94, 1.0);

// It uses no sines, which phones' GPUs round too coarsely for a hash.
vec3 hash(vec2 cell) {
  vec3 mixed = fract(cell.xyx * vec3(0.1377, 0.2713, 0.3931));
  mixed += dot(mixed, mixed.zxy + 19.19);
  return fract((mixed.xyz + mixed.yzx) * mixed.zxy * 7.13);
}

// Stars go by the direction of sight, so they lie far beyond the quad, which is then a hole and not a board. The
// projection is stereographic, which keeps them round however the quad leans.
float starlight() {
  vec3 sight = normalize(vSight);
  vec2 point = 2.0 * look.x * sight.xy / (1.0 + abs(sight.z)) + 500.0;
  vec3 random = hash(floor(point));
  float pixel = max(length(fwidth(point)) * 0.7, 1e-5);
  float size = 0.02 + 0.04 * pow(random.z, 8.0);
  // A star smaller than a pixel is spread over one and dimmed, so that it does not twinkle as the view moves.
  float radius = min(0.2, max(size, 1.2 * pixel));
  float away = length(fract(point) - 0.2 - 0.6 * random.xy) / radius;
  return (1.0 - smoothstep(0.2, 1.0, away)) * min(1.0, 1.5 * size / radius) * smoothstep(0.35, 1.0, random.z);
}

// How far inside the rounded outline this point is.
float inset() {
  vec2 pastCorner = (abs(vShare - 0.5) - 0.5) * outline.xy + outline.z;
  return outline.z - length(max(pastCorner, 0.0)) - min(max(pastCorner.x, pastCorner.y), 0.0);
}

void main() {
  // It is 0 at the hole's rim, -1 where the halo round that has faded, and grows inwards.
  float depth = inset() / outline.w - 1.0;
  float pixel = max(fwidth(depth), 1e-4);
  float hole = smoothstep(-pixel, pixel, depth);
  float halo = pow(clamp(1.0 + depth, 0.0, 1.0), 2.5) * HALO_OPACITY;
  // A rim thinner than a pixel is widened and dimmed, as a star is.
  float rimWidth = max(RIM_WIDTH, 1.5 * pixel);
  float rim = (1.0 - smoothstep(0.0, rimWidth, abs(depth))) * RIM_WIDTH / rimWidth;

  // The night is bluer at its rim and in the distance.
  float glow = max(1.0 - smoothstep(0.0, 2.0, depth), 0.8 * smoothstep(0.0, 0.8, vShare.y));
  vec4 night = vec4(NIGHT + look.z * glow * GLOW + starlight() * STARLIGHT, 1.0);
  vec4 colour = mix(mix(vec4(HALO, 1.0) * halo, night, hole), vec4(RIM, 1.0), rim * look.z);
  gl_FragColor = colour * smoothstep(0.0, look.y, 1.0 - vShare.y) * look.w;
}
