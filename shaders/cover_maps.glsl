// A tile's cover. See CoverMaps in src/scene/tile.hpp.
uniform sampler2DArray u_shapes;  // Rise east and south, water depth, hollowness.
uniform sampler2DArray u_grounds;
uniform sampler2DArray u_stones;
uniform sampler2DArray u_canopies;
uniform sampler2DArray u_shares;
uniform sampler2DArray u_marks;

// Close to the power 2.2.
vec3 linear(vec3 encoded) { return max(encoded * (encoded * (0.255 * encoded + 0.775) - 0.0187), 0.0); }
