#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>

namespace upland {

/// A fault in what the user gave us. The message names the thing, the cause and the way out.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

inline std::string naming(std::string_view name, std::string_view cause) {
  return std::string(name) + ": " + std::string(cause);
}

/// Runs `work`, and puts `name` in front of the message of any Error that it throws.
template <class Work>
auto naming_errors(std::string_view name, const Work& work) {
  try {
    return work();
  } catch (const Error& error) {
    throw Error(naming(name, error.what()));
  }
}

}  // namespace upland
