#pragma once

#include "core/scheduler.hpp"
#include "studio/envelope.hpp"

namespace upland {

/// The threads that the module's host offers as its `threads`: see node/threads.js and web/app/threads.js.
class JsThreads final : public Threads {
 public:
  /// Lets this thread's scheduler have up to `helpers` of them.
  static void employ(int helpers) {
    static JsThreads threads;
    scheduler().threads = host().isUndefined() ? nullptr : &threads;
    scheduler().most_helpers = helpers;
  }

  /// A helper's answer to one message.
  static void help(const Js& message, const Js& post) {
    static Helper helper;
    helper.answer(from_message(message), [&](ArchiveWriter reply) { post(to_message(std::move(reply))); });
  }

  [[nodiscard]] bool can_wait() const override { return host()["canWait"].isTrue(); }
  void post(int helper, ArchiveWriter message) override {
    host().call<void>("post", helper, to_message(std::move(message)));
  }
  std::optional<Message> poll(int wait_ms) override {
    const Js arrival = host().call<Js>("poll", wait_ms);
    if (arrival.isUndefined()) return std::nullopt;
    return Message{arrival["helper"].as<int>(),
                   arrival["message"].isUndefined() ? nullptr : from_message(arrival["message"])};
  }
  void dismiss(int helper) override { host().call<void>("dismiss", helper); }

 private:
  static Js host() { return Js::module_property("threads"); }
};

}  // namespace upland
