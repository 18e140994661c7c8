#pragma once

#include <boost/pfr/core.hpp>

namespace upland {

/// Calls visit(member) for each member of a struct, in order. A class with a base or with private members lists them
/// itself, as `void fields(auto& visit) { visit(a, b); }`.
template <class T, class Visitor>
void visit_fields(T& value, Visitor& visit) {
  if constexpr (requires { value.fields(visit); })
    value.fields(visit);
  else
    boost::pfr::for_each_field(value, [&](auto& member) { visit(member); });
}

}  // namespace upland
