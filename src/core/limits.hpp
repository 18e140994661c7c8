#pragma once

#include <cstddef>

/// The limits on what Upland accepts; docs/limits.md lists them for users.
namespace upland::limits {

constexpr int kMinModelSide = 2;
constexpr int kMaxModelSide = 8193;
constexpr int kMaxStreamedSide = 16385;  // Of a model that goes straight into a file of heights, or into tiles.
constexpr int kMaxImageSide = 16385;
constexpr std::size_t kMaxFileBytes = std::size_t{1} << 30;
constexpr std::size_t kMaxDecodedBytes = std::size_t{512} << 20;  // By the decoders of src/formats/codecs.
constexpr std::size_t kMaxXyzBytes = std::size_t{256} << 20;
constexpr std::size_t kMaxMosaicFiles = 256;
constexpr std::size_t kMaxCompanionBytes = std::size_t{1} << 20;  // A file of text that describes a grid.
constexpr std::size_t kMaxZipEntries = 1000;
constexpr std::size_t kMaxRecipeBytes = std::size_t{1} << 20;
constexpr std::size_t kMaxProjectRecipeBytes = std::size_t{8} << 20;  // In a ZIP, which must hold any layers.
constexpr int kMinExampleSide = 48;
constexpr double kMinExampleSlope = 0.002;
constexpr std::size_t kMaxLinkBytes = 12000;  // Of its ZIP, which makes 16,000 characters.
constexpr int kMaxRecipeDepth = 32;
constexpr std::size_t kMaxLayers = 1000;
constexpr std::size_t kMaxLayerPoints = 1000;
constexpr std::size_t kMaxPointsInAll = 20000;
constexpr std::size_t kMaxStampImages = 32;
constexpr double kMaxPlotsAcross = 8192.0;  // Of the trees or the rocks that one file lists.
constexpr double kMaxTriangles = 6e6;
constexpr int kMaxLevelSide = 4097;
constexpr double kMaxLevelMetres = 20000.0;
constexpr std::size_t kMaxGivenLakes = 5000;  // In a drawing or a survey.
constexpr int kMaxMaskRules = 64;
constexpr double kMaxMaskValue = 30000.0;
constexpr double kMaxWorkExtents = 20.0;             // The most that a layer other than a stamp or a region may span.
constexpr double kMaxWorldMetres = 1099511627776.0;  // 2^40

/// A tile's width may be a rounding over the one that was asked for.
constexpr bool holds_props(double metres) { return metres < kMaxLevelMetres + 1.0; }

}  // namespace upland::limits
