// The twin of ui/figures/lattice_image.cpp; a test holds the two to the same picture.
#ifdef GL_ES
precision highp float;
#endif

uniform sampler2D sites; // The red channel holds the bits of SiteCover.
uniform vec2 latticeSize;
uniform float pixelsPerSite;
uniform float gap;
uniform float radius;
uniform float impurityRadius;
uniform float detail;
uniform float smallOpacity;
uniform vec3 background;
uniform vec3 red;
uniform vec3 green;
uniform vec3 impurity;
uniform vec3 depleted;
uniform vec3 reservoir;
uniform vec3 wall;
varying vec2 place;

void main() {
    vec2 cell = floor(place);
    float look = texture2D(sites, fract((cell + 0.5) / latticeSize)).r * 255.0 + 0.5;
    float covered = step(0.5, fract(look / 2.0));
    // Green, vertical, tail, small. Green without covered is an impurity.
    vec4 bits = step(0.5, fract(look / vec4(4.0, 8.0, 16.0, 32.0)));

    vec2 along = vec2(1.0 - bits.y, bits.y);
    vec2 fromMiddle = abs(place - cell - 0.5 - along * (0.5 - bits.z));
    vec2 beyond = max(fromMiddle - 0.5 * along - (0.5 - gap - radius), 0.0);
    vec2 fromShape = mix(place - cell - 0.5, beyond, covered);
    float outside = length(fromShape) - mix(impurityRadius, radius, covered);
    float inside = clamp(0.5 - outside * pixelsPerSite, 0.0, 1.0);

    // Ground: plain, five shades of depletion, reservoir, wall.
    float ground = floor(look / 32.0);
    vec3 under = mix(mix(background, depleted, ground / 5.0), mix(reservoir, wall, ground - 6.0),
                     step(5.5, ground));
    vec3 dimer = mix(background, mix(red, green, bits.x), mix(1.0, smallOpacity, bits.w));
    float opacity = max(covered, bits.x) * mix(1.0, inside, detail);
    gl_FragColor = vec4(mix(under, mix(impurity, dimer, covered), opacity), 1.0);
}
