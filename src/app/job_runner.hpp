#pragma once

#include "studio/jobs.hpp"
#include "studio/js_values.hpp"

namespace upland {

/// A worker's end of the line: decodes one of the jobs in `Family`, has `runner` do it, and posts the replies.
template <class Family, class Runner>
void run_job(Runner& runner, const Js& message, const Js& post) {
  static SharedValues known;
  const auto reply = [&](const auto&... values) {
    ArchiveWriter writer;
    writer(values...);
    post(to_js_array<std::uint8_t>(writer.bytes));
  };
  try {
    Family job;
    {
      const Bytes bytes = bytes_from_js(message);
      ArchiveReader reader(bytes, std::move(known));
      reader(job);
      known = std::move(reader.shared);
    }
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

/// The module's own jobs; each module defines this.
void work(const Js& message, const Js& post);

}  // namespace upland
