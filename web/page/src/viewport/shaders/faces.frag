in vec3 in_view, normal;

// The lights move with the eye: a key from the upper left, and a fill from the lower right.
const vec3 KEY = vec3(-.45, .5, .74), FILL = vec3(.75, -.2, .63);
// Halfway between the key and the eye.
const vec3 GLINT = vec3(-.241, .268, .933);

void main() {
  // Both sides of a face are lit. The file's own triangles may lack normals, or be wound against them.
  vec3 facet = cross(dFdx(in_view), dFdy(in_view));
  vec3 towards = normalize(dot(normal, normal) < .01 ? facet : gl_FrontFacing ? normal : -normal);
  if (towards.z < -.4) towards = -towards;

  float sky = .27 + .07 * towards.y;
  float light = sky + .85 * max(dot(towards, KEY), 0.) + .2 * max(dot(towards, FILL), 0.);
  // This is close to the 48th power of the cosine, and cheaper.
  float glint = max(1. - 12. * (1. - dot(towards, GLINT)), 0.);
  glint *= glint;
  // Light adds up linearly, and the screen's gamma is near 2.
  vec3 rgb = u_is_flat ? colour.rgb : sqrt(colour.rgb * colour.rgb * light + .13 * glint * glint);
#if CAN_CUT
  // Bodies are hatched in one of two directions, and more or less densely, to tell neighbours apart.
  uint body = numbers.y * 2654435761u >> 29;
  float across = gl_FragCoord.x + ((body & 1u) == 0u ? gl_FragCoord.y : -gl_FragCoord.y);
  if (u_is_cap) rgb = colour.rgb * (mod(across, float(7u + (body & 6u))) < 1. ? .5 : .92);
#endif
  write(rgb);
}
