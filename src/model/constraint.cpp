#include <nadir/constraint.hpp>

#include <utility>

namespace nadir {

Constraint between(double lower, Expression body, double upper) { return {std::move(body), lower, upper}; }

Constraint operator<=(Expression left, const Expression& right) { return std::move(left) - right <= 0.0; }
Constraint operator>=(Expression left, const Expression& right) { return std::move(left) - right >= 0.0; }
Constraint operator==(Expression left, const Expression& right) { return between(0, std::move(left) - right, 0); }

Constraint operator<=(Expression body, double upper) { return between(-infinity, std::move(body), upper); }
Constraint operator>=(Expression body, double lower) { return between(lower, std::move(body), infinity); }
Constraint operator<=(double lower, Expression body) { return std::move(body) >= lower; }
Constraint operator>=(double upper, Expression body) { return std::move(body) <= upper; }

}  // namespace nadir
