// What both fragment shaders write.
flat in uvec2 numbers;
flat in vec4 colour;
#if CAN_CUT
in float kept;
#endif

layout(location = 0) out vec4 pixel;
// Only the target of a pick has this second picture.
layout(location = 1) out vec4 face_pixel;

vec4 bytes_of(uint number) { return vec4(uvec4(number) >> uvec4(0, 8, 16, 24) & 255u) / 255.; }

void write(vec3 rgb) {
#if CAN_CUT
  if (kept < 0.) discard;
#endif
  pixel = u_is_picking ? bytes_of(numbers.x) : vec4(mix(rgb, u_surface, u_fade), 1) * colour.a;
  face_pixel = bytes_of(numbers.y);
}

