// The twin of ui/figures/lattice_image.cpp; a test holds the two to the same picture.
#ifdef GL_ES
precision highp float;
#endif

uniform sampler2D sites; // The red channel holds the bits of SiteCover.
uniform vec2 latticeSize;
uniform float pixelsPerSite;
uniform float gap;
uniform float radius;
uniform float detail;
uniform float smallOpacity;
uniform vec3 background;
uniform vec3 red;
uniform vec3 green;
varying vec2 place;

void main() {
    vec2 cell = floor(place);
    float look = texture2D(sites, fract((cell + 0.5) / latticeSize)).r * 255.0 + 0.5;
    float covered = step(1.0, look);
    // Green, vertical, tail, small.
    vec4 bits = step(0.5, fract(look / vec4(4.0, 8.0, 16.0, 32.0)));

    vec2 along = vec2(1.0 - bits.y, bits.y);
    vec2 fromMiddle = abs(place - cell - 0.5 - along * (0.5 - bits.z));
    vec2 beyond = max(fromMiddle - 0.5 * along - (0.5 - gap - radius), 0.0);
    float inside = clamp(0.5 - (length(beyond) - radius) * pixelsPerSite, 0.0, 1.0);

    float opacity = covered * mix(1.0, inside, detail) * mix(1.0, smallOpacity, bits.w);
    gl_FragColor = vec4(mix(background, mix(red, green, bits.x), opacity), 1.0);
}
