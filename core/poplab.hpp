// What poplab::core offers to other projects, which include this as <poplab/poplab.hpp>.
#pragma once

#include "core/messages/message.hpp"
#include "core/scenario/data_file.hpp"
#include "core/scenario/job.hpp"
#include "core/table/file.hpp"
