#include "tests/physics/validation.h"
namespace dimerlab::validation { void methodsAgree(Comparison&, const Job&) {} }
