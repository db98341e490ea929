#pragma once

#include <cstddef>

// OpenGL, loaded at run time, so that edgecase builds and starts without it. The names are the standard's.
namespace edgecase::gl {

using Name = unsigned;

enum Enum : unsigned {
  points = 0x0000,
  patches = 0x000E,
  out_of_memory = 0x0505,
  renderer = 0x1F01,
  rgba8 = 0x8058,
  r32f = 0x822E,
  texture0 = 0x84C0,
  rgba32f = 0x8814,
  query_result = 0x8866,
  stream_read = 0x88E1,
  static_draw = 0x88E4,
  vertex_shader = 0x8B31,
  link_status = 0x8B82,
  texture_buffer = 0x8C2A,
  max_texture_buffer_size = 0x8C2B,
  transform_feedback_primitives_written = 0x8C88,
  rasterizer_discard = 0x8C89,
  interleaved_attribs = 0x8C8C,
  transform_feedback_buffer = 0x8C8E,
  color_attachment0 = 0x8CE0,
  framebuffer = 0x8D40,
  renderbuffer = 0x8D41,
  rgba32i = 0x8D82,
  patch_vertices = 0x8E72,
  max_tess_gen_level = 0x8E7E,
  tess_evaluation_shader = 0x8E87,
  tess_control_shader = 0x8E88,
};

/// The address of a function of the current context. Throws Unsupported if there is none.
void* address_of(const char* name);

/// A function of the current context, looked up when it is constructed.
template <class Signature>
class Function {
 public:
  explicit Function(const char* name) : call_(reinterpret_cast<Signature*>(address_of(name))) {}
  operator Signature*() const { return call_; }

 private:
  Signature* call_;
};

struct Functions {
  using Generate = Function<void(int count, Name*)>;
  using Bind = Function<void(Enum target, Name)>;

  Function<Enum()> get_error{"glGetError"};
  Function<const char*(Enum)> get_string{"glGetString"};
  Function<void(Enum, int*)> get_integer{"glGetIntegerv"};
  Function<void(Enum)> enable{"glEnable"};

  Generate gen_framebuffers{"glGenFramebuffers"}, gen_renderbuffers{"glGenRenderbuffers"};
  Bind bind_framebuffer{"glBindFramebuffer"}, bind_renderbuffer{"glBindRenderbuffer"};
  Function<void(Enum, Enum format, int width, int height)> renderbuffer_storage{"glRenderbufferStorage"};
  Function<void(Enum, Enum attachment, Enum, Name)> framebuffer_renderbuffer{"glFramebufferRenderbuffer"};
  Generate gen_vertex_arrays{"glGenVertexArrays"};
  Function<void(Name)> bind_vertex_array{"glBindVertexArray"};

  Function<Name(Enum stage)> create_shader{"glCreateShader"};
  Function<void(Name, int count, const char* const*, const int* lengths)> shader_source{"glShaderSource"};
  Function<void(Name)> compile_shader{"glCompileShader"}, link_program{"glLinkProgram"};
  Function<Name()> create_program{"glCreateProgram"};
  Function<void(Name program, Name shader)> attach_shader{"glAttachShader"};
  Function<void(Name, int count, const char* const*, Enum)> feedback_varyings{"glTransformFeedbackVaryings"};
  Function<void(Name, Enum, int*)> get_program{"glGetProgramiv"};
  Function<void(Name, int room, int*, char*)> shader_log{"glGetShaderInfoLog"},
      program_log{"glGetProgramInfoLog"};
  Function<void(Name)> use_program{"glUseProgram"};
  Function<int(Name, const char*)> uniform_location{"glGetUniformLocation"};
  Function<void(int location, int)> uniform_int{"glUniform1i"};
  Function<void(int location, float)> uniform_float{"glUniform1f"};

  Generate gen_buffers{"glGenBuffers"}, gen_textures{"glGenTextures"}, gen_queries{"glGenQueries"};
  Bind bind_buffer{"glBindBuffer"}, bind_texture{"glBindTexture"}, begin_query{"glBeginQuery"};
  Function<void(Enum, unsigned index, Name)> bind_buffer_base{"glBindBufferBase"};
  Function<void(Enum, std::ptrdiff_t bytes, const void*, Enum usage)> buffer_data{"glBufferData"};
  Function<void(Enum, std::ptrdiff_t offset, std::ptrdiff_t bytes, void*)> get_buffer_data{
      "glGetBufferSubData"};
  Function<void(unsigned unit)> active_texture{"glActiveTexture"};
  Function<void(Enum, Enum format, Name buffer)> tex_buffer{"glTexBuffer"};

  Function<void(Enum, int)> patch_parameter{"glPatchParameteri"};
  Function<void(Enum)> begin_feedback{"glBeginTransformFeedback"}, end_query{"glEndQuery"};
  Function<void(Enum, int first, int count)> draw_arrays{"glDrawArrays"};
  Function<void()> end_feedback{"glEndTransformFeedback"};
  Function<void(Name, Enum, unsigned*)> get_query{"glGetQueryObjectuiv"};
};

/// Makes an OpenGL 4.0 core context current on this thread, with no window and no display server. It lasts as
/// long as the process, which should not fork afterwards. EDGECASE_EGL names another library than the
/// system's.
///
/// Throws Unsupported, with the packages to install, and std::bad_alloc if the process's memory cap leaves
/// the driver too little room.
Functions open_context();

}  // namespace edgecase::gl
