#version 400 core
// Evaluates a BicubicPatch (algorithms/tessellation.hpp) at one point of its grid.

layout(quads, equal_spacing, point_mode) in;

// For each patch: 16 Bezier points, 12 tangents along u, 12 along v, and then its corners' s and their t.
uniform samplerBuffer nets;
const int texels_in_a_patch = 42;
// For each patch: the owners of its corners, and those of its sides.
uniform isamplerBuffer owners;
uniform int level;

uniform samplerBuffer heights;
uniform int columns;
uniform int rows;
uniform float height;

in int own_patch[];

out vec3 position;
out vec3 normal;
out vec3 tangent;
flat out ivec2 id;

// A point of a grid is (u, v, patch).
ivec3 from_corner(int corner, int along) {
  ivec4 ways = ivec4(along, level, level - along, 0);
  return ivec3(ways[corner & 3], ways[(corner + 3) & 3], corner >> 2);
}

// Patches that share a point all evaluate it as its owner does, so they get the same bits.
ivec3 owner_of(ivec3 point) {
  ivec4 corner_owners = texelFetch(owners, 2 * point.z);
  ivec4 side_owners = texelFetch(owners, 2 * point.z + 1);
  ivec4 ways = ivec4(point.xy, level - point.xy);
  ivec3 owner = point;
  for (int k = 0; k < 4; ++k) {
    if (ways[(k + 1) & 3] != 0 || ways[k] == level) continue;
    if (ways[k] == 0) {
      owner = from_corner(corner_owners[k], 0);
    } else if (side_owners[k] >> 2 != point.z) {
      owner = from_corner(side_owners[k], level - ways[k]);
    }
  }
  return owner;
}

vec4 cubic(float t) {
  float s = 1.0 - t;
  return vec4(s * s * s, 3.0 * s * s * t, 3.0 * s * t * t, t * t * t);
}

vec4 quadratic(float t) { return vec4((1.0 - t) * (1.0 - t), 2.0 * (1.0 - t) * t, t * t, 0.0); }

vec3 weighted(int first, int width, vec4 by_column, vec4 by_row) {
  vec3 sum = vec3(0.0);
  for (int row = 0; row < 4; ++row) {
    vec3 line = vec3(0.0);
    for (int column = 0; column < width; ++column) {
      line += by_column[column] * texelFetch(nets, first + row * width + column).xyz;
    }
    sum += by_row[row] * line;
  }
  return sum;
}

vec3 unit_or_zero(vec3 a) {
  float largest = max(abs(a.x), max(abs(a.y), abs(a.z)));
  return largest < 1e-30 ? vec3(0.0) : normalize(a / largest);
}

void orient(int first, vec2 at) {
  tangent = unit_or_zero(weighted(first + 16, 3, quadratic(at.x), cubic(at.y)));
  vec3 bitangent = unit_or_zero(weighted(first + 28, 3, quadratic(at.y), cubic(at.x)));
  // Fused, the product of parallel tangents would not be zero.
  precise vec3 across = tangent.yzx * bitangent.zxy - tangent.zxy * bitangent.yzx;
  normal = unit_or_zero(across);
}

// A sampler's own filter may weigh texels to no more than 8 bits.
float texel_at(vec2 st) {
  ivec2 size = ivec2(columns, rows);
  vec2 place = fract(st) * vec2(size) + 0.5;
  ivec2 after = ivec2(place);
  vec2 share = place - vec2(after);
  ivec2 low = (after + size - 1) % size;
  ivec2 high = after % size;
  vec2 below = vec2(texelFetch(heights, low.y * columns + low.x).r, texelFetch(heights, low.y * columns + high.x).r);
  vec2 above = vec2(texelFetch(heights, high.y * columns + low.x).r, texelFetch(heights, high.y * columns + high.x).r);
  vec2 between = mix(below, above, share.y);
  return mix(between.x, between.y, share.x);
}

void main() {
  // The tessellator's coordinates may have only 16 bits, but they tell which point of the grid this is.
  ivec2 steps = ivec2(round(gl_TessCoord.xy * float(level)));
  id = ivec2(own_patch[0], steps.y * (level + 1) + steps.x);
  ivec3 owner = owner_of(ivec3(steps, own_patch[0]));
  vec2 at = vec2(owner.xy) / float(level);
  int first = texels_in_a_patch * owner.z;

  orient(first, at);
  if (normal == vec3(0.0)) orient(first, at + (0.5 - at) / 8.0);
  vec4 by_corner = vec4(1.0 - at.x, at.x, at.x, 1.0 - at.x) * vec4(1.0 - at.y, 1.0 - at.y, at.y, at.y);
  vec2 st = vec2(dot(by_corner, texelFetch(nets, first + 40)), dot(by_corner, texelFetch(nets, first + 41)));
  position = weighted(first, 4, cubic(at.x), cubic(at.y)) + height * texel_at(st) * normal;
}
