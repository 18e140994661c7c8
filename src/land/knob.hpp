#pragma once
#include <cstdlib>
#define K(name, value) ([]{ static const float v = getenv(#name) ? (float)atof(getenv(#name)) : (float)(value); return v; }())
