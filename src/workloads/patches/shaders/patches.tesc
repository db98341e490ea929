#version 400 core

layout(vertices = 1) out;

uniform int level;

in int drawn_patch[];
out int own_patch[];

void main() {
  own_patch[gl_InvocationID] = drawn_patch[gl_InvocationID];
  for (int side = 0; side < 4; ++side) gl_TessLevelOuter[side] = float(level);
  for (int axis = 0; axis < 2; ++axis) gl_TessLevelInner[axis] = float(level);
}
