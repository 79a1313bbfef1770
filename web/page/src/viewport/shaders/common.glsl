precision highp float;
precision highp int;

// `program.rs` sets these for each picture:
uniform vec2 u_size;        // the size of the picture, in CSS pixels
uniform vec2 u_offset;      // the shift that puts a picked point in the middle
uniform vec2 u_depth;       // the middle of the scene's range of Z, and half its length
uniform float u_convergence; // one over the distance of the eye, or 0 without perspective
uniform vec3 u_surface;     // the colour of the background
uniform vec3 u_ink;         // the colour of text
uniform vec3 u_alarm;       // the colour of a failed face's edges
uniform bool u_is_picking;  // whether to draw the numbers of occurrences in place of colours

// And these for each pass:
uniform mat4x3 u_view;      // from the world to pixels from the middle of the picture
uniform int u_states;       // a bit for each state of the occurrences to draw
uniform vec4 u_section;     // the equation of the section's plane in the view, positive for what is kept
uniform bool u_is_cap;      // whether faces are pressed into that plane, and hatched
uniform bool u_is_flat;     // whether faces are unlit
uniform vec2 u_alphas;      // the least and the greatest opacity of the faces to draw
uniform float u_width;      // the width of lines, in CSS pixels
uniform bool u_is_hairline; // whether lines are the GPU's own, which are one device pixel wide
uniform float u_fade;       // how far colours are mixed with the background
uniform vec4 u_tint;        // a colour, and in alpha how far it replaces the file's own
uniform float u_opacity;    // the opacity of every face, or 0 to keep its own

