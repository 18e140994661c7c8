#pragma once

#include <emscripten/heap.h>

#include "studio/envelope.hpp"
#include "studio/jobs.hpp"

namespace upland {

/// A worker's end of the line: decodes one of the jobs in `Family`, has `runner` do it, and posts the replies.
template <class Family, class Runner>
void run_job(Runner& runner, const Js& message, const Js& post) {
  static SharedValues known;
  const auto reply = [&](const auto&... values) {
    ArchiveWriter writer;
    writer(values...);
    Envelope envelope(std::move(writer));
    envelope.fill(SIZE_MAX);
    post(envelope.message());
  };
  try {
    Family job;
    ArchiveReader reader(from_message(message), std::move(known));
    reader(job);
    known = std::move(reader.shared);
    reader = ArchiveReader(nullptr);  // Lets go of the message, and of values that this job does not share.
    float reported = -1.0F;
    const Progress progress([&](float fraction, std::string_view step) {
      if (fraction - reported >= 0.02F) reply(Reply::kProgress, reported = fraction, std::string(step));
    });
    std::visit([&](auto& held) { reply(Reply::kDone, runner.run(held, progress)); }, job);
  } catch (const std::bad_alloc& fault) {
    reply(Reply::kOutOfMemory, fault_message(fault));
  } catch (const std::exception& fault) {
    reply(Reply::kFailed, fault_message(fault));
  }
}

inline double memory_bytes() { return static_cast<double>(emscripten_get_heap_size()); }

/// The module's own jobs; each module defines this.
void work(const Js& message, const Js& post);

}  // namespace upland
