// A piece is one texture: where its parts begin, then its copies, its points and its corners.
uniform highp usampler2D piece, states;
flat out uint occurrence;
out vec3 seen, normal, colour;

uvec4 fetch(highp usampler2D from, int index) {
  int width = textureSize(from, 0).x;
  return texelFetch(from, ivec2(index % width, index / width), 0);
}
vec4 reals(int index) { return uintBitsToFloat(fetch(piece, index)); }
float brightness(vec3 of) { return dot(of, vec3(.3, .59, .11)); }

void main() {
  uvec4 starts = fetch(piece, 0), own;
  int at = 1 + 4 * gl_InstanceID;
  uvec4 copy = fetch(piece, at + 3);
  occurrence = copy.x;
  gl_Position = vec4(2, 2, 2, 1);
  if (STATE >= 0. && float(fetch(states, int(copy.x)).x) != STATE) return;
  mat4x3 view = transpose(mat3x4(u[0], u[1], u[2]))
    * transpose(mat4(reals(at), reals(at + 1), reals(at + 2), vec4(0, 0, 0, 1)));

  uint pen = 0u;
  if (IS_SHADED) {
    at = int(starts.y) + 2 * gl_VertexID;
    own = fetch(piece, at);
    seen = view * vec4(reals(at).xyz, 1);
    normal = view * vec4(reals(at + 1).xyz, 0) / length(view[0]);
  } else {
    // Six vertices make the rectangle from one point to the next.
    at = int(starts.x) + gl_VertexID / 6;
    own = fetch(piece, at + 1);
    pen = own.w >> 25;
    if (pen == 0u) return;
    vec3 from = view * vec4(reals(at).xyz, 1), to = view * vec4(reals(at + 1).xyz, 1);
    vec2 corner = vec2(ivec2(50, 44) >> gl_VertexID % 6 & 1), along = to.xy - from.xy;
    along = length(along) > 1e-4 ? normalize(along) : vec2(1, 0);
    // A little nearer than the faces that it lies on.
    seen = (corner.x > 0. ? to : from) + vec3(0, 0, 2);
    seen.xy += mat2(along, -along.y, along.x) * (corner - .5) * WIDTH * (pen == 3u ? 3. : pen == 2u ? .75 : 1.);
  }
  gl_Position = vec4((seen.xy + OFFSET) * 2. / SIZE, (DEPTH.x - seen.z) / DEPTH.y, 1);

  uint paint = copy.z > 0u || (own.w >> 24 & 1u) == 0u ? copy.y : own.w;
  colour = vec3(uvec3(paint, paint >> 8, paint >> 16) & 255u) / 255.;
  bool isPlain = (paint >> 24 & 1u) == 0u;
  if (IS_SHADED || pen == 2u) {
    colour = mix(isPlain ? vec3(.72, .75, .8) : colour * .82 + .14, TINT.rgb, TINT.a * (pen == 2u ? 1. : .8));
    if (pen == 2u && WIDTH < 2.) colour *= .4;
  } else {
    // A colour too like the background is drawn towards that of text, until it stands out.
    float ground = brightness(SURFACE), full = brightness(INK) - ground;
    float contrast = (brightness(colour) - ground) / full;
    colour = isPlain ? mix(INK, SURFACE, .15) : mix(colour, INK, contrast < .55 ? (.55 - contrast) / (1. - contrast) : 0.);
    // Far lines are paler, which is all the depth that a wireframe has.
    colour = mix(mix(colour, TINT.rgb, TINT.a), SURFACE, .4 * (1. - TINT.a) * clamp(gl_Position.z * .8 + .5, 0., 1.));
  }
}
