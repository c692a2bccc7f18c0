#pragma once

#include "core/analyses/fuzzy/problem.hpp"

namespace poplab {

/// How finely to sample the levels of a value that these inputs give.
Sampling sampling_for(std::span<const FuzzyInput> inputs, std::size_t least_steps);

/// The grades at one time. `inner` are the inputs' inner shapes, if any is of type 2.
Membership membership_at(const FuzzyProblem& outer, const FuzzyProblem* inner,
                         const MembershipQuery& query, bool& may_fall_short);

void append(Packet& packet, const Membership& membership);
Membership read_membership(PacketReader& reader);

}  // namespace poplab
