// A piece is one texture, which `texels.rs` lays out: a header, then its copies, points and corners.
uniform highp usampler2D piece;
// The state of each occurrence.
uniform highp usampler2D states;

flat out uint occurrence;
out vec3 view_position, normal, colour;

// What is drawn on the way to a point, as in `Segment`.
const uint SEGMENT_NONE = 0u, SEGMENT_OUTLINE = 2u, SEGMENT_DOT = 3u;

// The two triangles of a line's rectangle: along the line, and across it.
const vec2 RECTANGLE[6] = vec2[](vec2(0, 0), vec2(1, 0), vec2(0, 1), vec2(0, 1), vec2(1, 0), vec2(1, 1));

const vec4 CLIPPED = vec4(2, 2, 2, 1);

uvec4 fetch(highp usampler2D from, int index) {
  int width = textureSize(from, 0).x;
  return texelFetch(from, ivec2(index % width, index / width), 0);
}

vec4 floats(int index) { return uintBitsToFloat(fetch(piece, index)); }

bool has_colour(uint paint) { return (paint >> 24 & 1u) != 0u; }

float brightness(vec3 rgb) { return dot(rgb, vec3(.3, .59, .11)); }

void main() {
  uvec4 header = fetch(piece, 0);
  int first_point = int(header.x), first_corner = int(header.y);

  // A copy is the three rows of its placement, and then its occurrence and colour.
  int at = 1 + 4 * gl_InstanceID;
  uvec4 copy = fetch(piece, at + 3);
  occurrence = copy.x;
  gl_Position = CLIPPED;
  if (u_state >= 0 && int(fetch(states, int(occurrence)).x) != u_state) return;
  mat4x3 view = u_view * transpose(mat4(floats(at), floats(at + 1), floats(at + 2), vec4(0, 0, 0, 1)));

  uint own_paint, segment = SEGMENT_NONE;
  if (u_is_shaded) {
    at = first_corner + 2 * gl_VertexID;
    own_paint = fetch(piece, at).w;
    view_position = view * vec4(floats(at).xyz, 1);
    normal = view * vec4(floats(at + 1).xyz, 0) / length(view[0]);
  } else {
    // Six vertices make the rectangle from one point to the next.
    at = first_point + gl_VertexID / 6;
    own_paint = fetch(piece, at + 1).w;
    segment = own_paint >> 25;
    if (segment == SEGMENT_NONE) return;
    vec3 from = view * vec4(floats(at).xyz, 1), to = view * vec4(floats(at + 1).xyz, 1);
    vec2 corner = RECTANGLE[gl_VertexID % 6], along = to.xy - from.xy;
    along = length(along) > 1e-4 ? normalize(along) : vec2(1, 0);
    float width = u_width * (segment == SEGMENT_DOT ? 3. : segment == SEGMENT_OUTLINE ? .75 : 1.);
    // A line is drawn a little nearer than the faces that it lies on.
    view_position = (corner.x > 0. ? to : from) + vec3(0, 0, 2);
    view_position.xy += mat2(along, -along.y, along.x) * (corner - .5) * width;
  }
  gl_Position = vec4((view_position.xy + u_offset) * 2. / u_size, (u_depth.x - view_position.z) / u_depth.y, 1);

  bool is_repainted = copy.z > 0u;
  uint paint = is_repainted || !has_colour(own_paint) ? copy.y : own_paint;
  colour = vec3(uvec3(paint, paint >> 8, paint >> 16) & 255u) / 255.;
  if (u_is_shaded || segment == SEGMENT_OUTLINE) {
    colour = has_colour(paint) ? colour * .82 + .14 : vec3(.72, .75, .8);
    colour = mix(colour, u_tint.rgb, u_tint.a * (segment == SEGMENT_OUTLINE ? 1. : .8));
    if (segment == SEGMENT_OUTLINE && u_width < 2.) colour *= .4;
  } else {
    // A colour too like the background is mixed with the colour of text, until it stands out.
    float background = brightness(u_surface);
    float contrast = (brightness(colour) - background) / (brightness(u_ink) - background);
    float ink_share = contrast < .55 ? (.55 - contrast) / (1. - contrast) : 0.;
    colour = has_colour(paint) ? mix(colour, u_ink, ink_share) : mix(u_ink, u_surface, .15);
    // Far lines are paler, which is the only cue of depth that a wireframe has.
    float farness = clamp(gl_Position.z * .8 + .5, 0., 1.);
    colour = mix(mix(colour, u_tint.rgb, u_tint.a), u_surface, .4 * (1. - u_tint.a) * farness);
  }
}
