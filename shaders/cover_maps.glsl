// A tile's cover. See CoverMaps in src/cover/cover_maps.hpp.
uniform sampler2DArray u_shapes;  // Rise east and south, water depth, hollowness.
uniform sampler2DArray u_grounds;
uniform sampler2DArray u_stones;
uniform sampler2DArray u_canopies;
uniform sampler2DArray u_softs;
uniform sampler2DArray u_hards;
uniform sampler2DArray u_marks;
