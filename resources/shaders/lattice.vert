// No version line: these shaders are both GLSL 1.10 and GLSL ES 1.00.
attribute vec2 corner;
uniform vec2 centre; // In sites, like extent.
uniform vec2 extent;
varying vec2 place;

void main() {
    place = centre + 0.5 * corner * extent;
    gl_Position = vec4(corner, 0.0, 1.0);
}
