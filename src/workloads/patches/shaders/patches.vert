#version 400 core
// A patch is drawn as one vertex, which is its number. Its nets lie in buffers, where its neighbours can read them.

out int drawn_patch;

void main() { drawn_patch = gl_VertexID; }
