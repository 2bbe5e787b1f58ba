// The whole C++ interface of pawl.
#pragma once

#include <pawl/backend.hpp>
#include <pawl/bytes.hpp>
#include <pawl/character_rules.hpp>
#include <pawl/encoded_forms.hpp>
#include <pawl/find.hpp>
#include <pawl/match.hpp>
#include <pawl/matcher.hpp>
#include <pawl/options.hpp>
#include <pawl/pattern.hpp>
#include <pawl/pattern_set.hpp>
#include <pawl/redactor.hpp>
#include <pawl/replacer.hpp>
#include <pawl/rewrite.hpp>
#include <pawl/searcher.hpp>
#include <pawl/splitter.hpp>
#include <pawl/stream.hpp>
#include <pawl/tables.hpp>
#include <pawl/tally.hpp>
