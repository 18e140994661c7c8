#include "core/digest.hpp"

#define XXH_INLINE_ALL
#include <xxhash.h>

namespace upland {

Digest& Digest::add(ByteView bytes) { return add(XXH64(bytes.data(), bytes.size(), 0)); }

}  // namespace upland
