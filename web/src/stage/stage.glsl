#version 300 es
precision highp float;
precision highp int;

// As `Renderer::draw` fills it. The first three are the rows of the view.
uniform vec4 u[9];
#define SIZE u[3].xy
#define OFFSET u[3].zw
#define SURFACE u[4].rgb
#define FADE u[4].a
#define INK u[5].rgb
#define WIDTH u[5].a
#define TINT u[6]
#define DEPTH u[7].xy
#define STATE u[7].z
#define IS_PICKING (u[7].w > 0.)
#define IS_SHADED (u[8].x > 0.)
