// The worker that plays: it obeys the user, keeps time, and answers each call for a frame.

#include "app/web/documents.h"
#include "app/web/frames.h"
#include "core/io/settings_text.h"
#include "core/io/web_page.h"
#include "core/live/brush.h"
#include "core/live/condition_words.h"
#include "core/live/controls.h"
#include "core/live/transfer.h"
#include "core/text/input_error.h"

namespace dimerlab::web {
namespace {

Gesture gestureOf(const Json& message) {
    return message.at("continues") ? Gesture::Continues : Gesture::Begins;
}

class Stage final : public Role {
public:
    void take(const Json& message, std::string_view bytes) override {
        const std::string type = message.at("type");
        if (type == "frame") {
            isFrameWanted_ = true;
            return;
        }
        hasNewPanels_ = true;
        if (type == "start")
            start(message, bytes);
        else if (type == "estimates" && message.at("turn") == turn_)
            estimates_ = unpacked<Estimates>(bytes);
        else if (type.starts_with("trial"))
            hearOfTrial(type, message, bytes);
        else if (type.starts_with("save"))
            save(type);
        else if (!adjust(type, message))
            redirect(type, message, bytes);
    }

    std::optional<Milliseconds> work() override {
        if (!session_)
            return std::nullopt;
        if (isFrameWanted_ && (hasNewPanels_ || (hasMoved_ && Clock::now() >= nextFrame_)))
            publish();
        const Clock::time_point now = Clock::now();
        const std::chrono::duration<double> elapsed = now - std::exchange(lastSlice_, now);
        if (!session_->isPlaying() && !session_->isOnItsWay()) {
            owed_.reset();
            // The last frame of a run must have its panels too.
            hasNewPanels_ = hasNewPanels_ || std::exchange(wasMoving_, false);
            return isFrameWanted_ && hasNewPanels_ ? std::optional(Milliseconds(0)) : std::nullopt;
        }
        // Time lost to a busy machine is given up, so that the run does not rush afterwards.
        const double speed = session_->speed();
        const double owed =
            speed == flatOut
                ? 1e9
                : std::min(owed_ ? *owed_ + speed * elapsed.count() : 0, 2 + speed / 10);
        const double played = session_->advance(owed);
        owed_ = owed - played;
        hasMoved_ = wasMoving_ = true;
        const bool isBehind = session_->isOnItsWay() || (played > 0 && *owed_ >= 1);
        return Milliseconds(isBehind ? 0 : 4);
    }

private:
    [[nodiscard]] const Playlist& playlist() const { return lecture_.value().playlist(); }

    /// The bytes are the rows that the browser has kept of the record.
    void start(const Json& message, std::string_view keptRows) {
        Lecture& lecture =
            lecture_.emplace(playlistOfPage(message.at("playlist").get<std::string>()));
        session_.emplace(lecture.turnTo(0)).begin(lecture.turnTo(0));
        Json titles = Json::array();
        for (const PlaylistEntry& entry : playlist().entries)
            titles.push_back(entry.lesson.title);
        const std::string header = toCsv(recordTable({}));
        send({{"type", "started"},
              {"title", playlist().title},
              {"titles", titles},
              {"recordHeader", header}});
        try {
            const std::vector<RecordRow> kept = parseRecord(header + std::string(keptRows)).value();
            latestRows_.assign(kept.begin(), kept.end());
        } catch (const InputError& error) {
            sendNotice(std::string("The record is kept, but is damaged: ") + error.what() + '.');
        }
    }

    /// Whatever leaves the run as it is. False for any other message.
    bool adjust(const std::string& type, const Json& message) {
        Session& session = session_.value();
        if (type == "play")
            session.setPlaying(message.at("on"));
        else if (type == "speed")
            session.setSpeed(roundSpeeds(session.parameters().size).at(message.at("step")));
        else if (type == "predict")
            session.predict(message.at("index"));
        else if (type == "showAll")
            showsAll_ = message.at("on");
        else if (type == "coverage")
            showsCoverage_ = message.at("on");
        else if (type == "pin")
            session.pin();
        else if (type == "unpin")
            session.unpin(estimates_.compared().at(message.at("index"))->parameters);
        else if (type == "forgetRows")
            latestRows_.clear();
        else
            return type == "estimates"; // Of conditions that have since been left.
        return true;
    }

    /// Whatever changes the run, and so ends a trial.
    void redirect(const std::string& type, const Json& message, std::string_view bytes) {
        Session& session = session_.value();
        session.look();
        const bool cancels = type == "ask" && message.at("trial") == trial_;
        if (type == "lesson")
            session.begin(lecture_.value().turnTo(message.at("index")));
        else if (type == "explore")
            session.begin(freeExploration(session.parameters()));
        else if (type == "startOver")
            session.begin(Preset(session.preset()));
        else if (type == "link")
            followLink(message.at("fields"));
        else if (type == "open")
            open(message.at("name"), bytes);
        else if (type == "try")
            session.tryOut(message.at("index"));
        else if (type == "set")
            session.set({parameterCalled(message.at("key").get<std::string>()), message.at("text")},
                        gestureOf(message));
        else if (type == "touch")
            session.touch(Brush{message.at("tool").get<Tool>(), message.at("dimers")}.editAt(
                              {message.at("x"), message.at("y")}),
                          gestureOf(message));
        else if (type == "seek")
            session.seek(message.at("time"));
        else if (type == "restart")
            session.restart();
        else if (type == "replay")
            session.replay();
        else if (type == "newRun")
            session.playAnother();
        else if (type == "undo")
            session.undo();
        else if (type == "layout")
            session.setLayout(message.at("layout").get<BoxLayout>());
        else if (type == "visit")
            std::apply([&](const Parameters& run, double time) { session.visit(run, time); },
                       frames_.runInBox(message.at("index")));
        endTrial();
        trialAnswer_.clear();
        if (type == "ask" && !cancels)
            beginTrial(message.at("trial"));
    }

    void followLink(const LinkFields& fields) try {
        const LinkedMoment moment = readLink(fields, playlist());
        session_.value().openAt(moment.lesson, moment.parameters, moment.time);
    } catch (const InputError& error) {
        throw InputError(std::string("The link cannot be followed: ") + error.what());
    }

    void open(const std::string& fileName, std::string_view bytes) {
        const auto document = readDocument(fileName, bytes);
        if (const auto* run = std::get_if<OpenedRun>(&document))
            session_.value().open(*run);
        else
            session_.value().begin(std::get<Preset>(document));
    }

    void save(const std::string& type) {
        Session& session = session_.value();
        session.look();
        const Snapshot& run = session.run();
        if (type == "saveLink")
            send({{"type", "link"}, {"fields", linkTo(session, playlist())}});
        else if (type == "saveLesson")
            send({{"type", "file"}, {"name", "lesson.json"}}, presetText(lessonOf(session)));
        else
            send(
                {{"type", "file"},
                 {"name", "run-seed" + std::to_string(run.parameters.seed) + "-t" +
                              std::to_string(static_cast<std::uint64_t>(run.endTime())) + ".json"}},
                savedRunText(savedRunOf(run)));
    }

    void beginTrial(const std::string& trial) {
        Session& session = session_.value();
        session.setPlaying(false);
        while (session.isOnItsWay()) // A seek has only a short way to go.
            session.advance(0);
        session.look();
        trial_ = trial;
        send({{"type", "trial"}, {"trial", trial}}, packed(trialStartAt(session.run(), question_)));
    }

    void endTrial() {
        ++question_;
        if (!std::exchange(trial_, "").empty())
            send({{"type", "endTrial"}});
    }

    void hearOfTrial(const std::string& type, const Json& message, std::string_view bytes) {
        if (message.at("question") != question_)
            return;
        if (type == "trialAnswer") {
            trialAnswer_ = message.at("text");
        } else if (type == "trialRow") {
            record({session_.value().course().signedRow(unpacked<RecordRow>(bytes))});
        } else if (type == "trialPath") {
            trialAnswer_.clear();
            session_.value().playPath(unpacked<PathResult>(bytes));
        } else {
            endTrial();
        }
    }

    /// Leaves out a repeat of one of the latest rows, as when a run is replayed.
    void record(const std::vector<RecordRow>& rows) {
        constexpr std::size_t mostRemembered = 1000;
        std::vector<std::string> lines;
        for (const RecordRow& row : rows) {
            if (std::ranges::any_of(latestRows_,
                                    [&](const auto& old) { return isRepeat(old, row); }))
                continue;
            latestRows_.push_back(row);
            lines.push_back(csvLine(recordTable({row}).rows.front()));
        }
        while (latestRows_.size() > mostRemembered)
            latestRows_.pop_front();
        if (!lines.empty())
            send({{"type", "rows"}, {"lines", lines}});
    }

    /// Previews new conditions at once, and turns the sampler to them.
    void followWithEstimates(const Session& session) {
        const Parameters& parameters = session.parameters();
        const std::vector<Parameters>& pinned = session.boxChoice().pinned();
        if (std::exchange(shownLesson_, session.course().preset()) != session.course().preset()) {
            const Showing& show = session.preset().show;
            showsCoverage_ = show.names(Aid::Coverage) && !show.names(Aid::Growth);
            estimates_ = noEstimatesAt(parameters); // Another lesson is too far off for a preview.
        } else if (noEstimatesAt(parameters).parameters != estimates_.parameters) {
            estimates_ = preview(estimates_, parameters);
        } else if (std::ranges::equal(estimates_.pinned, pinned, {}, &Estimates::parameters)) {
            return;
        }
        estimates_ = withPinned(estimates_, pinned);
        hasNewPanels_ = true;
        send({{"type", "sample"}, {"turn", ++turn_}}, packed(estimates_));
    }

    [[nodiscard]] Json toolsView(const Scene& scene) const {
        const Session& session = scene.session;
        const Parameters& parameters = session.parameters();
        const std::vector<double> speeds = roundSpeeds(parameters.size);
        const bool seedsDiffer = session.boxChoice().plan(parameters).boxesInGroup > 1;
        return {{"isPlaying", session.isPlaying()},
                {"speedStep", std::ranges::lower_bound(speeds, session.speed()) - speeds.begin()},
                {"speedSteps", speeds.size()},
                {"speed", speedText(session.speed(), parameters.size)},
                {"canPlant", scene.shows(Aid::Plant)},
                {"canSkip", scene.shows(Aid::Skip)},
                {"toUndo", session.run().toUndo},
                {"showsAll", showsAll_},
                {"trial", trial_},
                {"trialAnswer", trialAnswer_.empty()
                                    ? stitchedPathText(session.run(), estimates_.rates.result)
                                    : trialAnswer_},
                {"setUp", valueWords(parameters, Parameter::Size) + " · " +
                              (seedsDiffer ? "each run has its own seed"
                                           : "seed " + valueWords(parameters, Parameter::Seed))}};
    }

    void publish() {
        constexpr Milliseconds betweenPanels(120); // Text and charts need not keep up with frames.
        Session& session = session_.value();
        isFrameWanted_ = hasMoved_ = false;
        // Where the simulation needs all its time, more frames would be taken from it.
        nextFrame_ = Clock::now() + Milliseconds(session.showsBoxes()         ? 45
                                                 : session.speed() == flatOut ? 30
                                                                              : 0);
        session.look();
        record(session.takeRows());
        followWithEstimates(session);
        lecture_.value().follow(session.preset());

        const Scene scene{session, estimates_, lecture_.value(), showsAll_, showsCoverage_};
        Bytes sites;
        Json view{{"type", "view"}, {"frame", frames_.frameOf(scene, sites)}};
        if (std::exchange(hasNewPanels_, false) || Clock::now() >= nextPanels_) {
            nextPanels_ = Clock::now() + betweenPanels;
            view["panels"] = {{"lesson", lessonView(scene)},
                              {"controls", controlsView(scene)},
                              {"odds", oddsView(scene)},
                              {"charts", chartsView(scene)},
                              {"tools", toolsView(scene)}};
        }
        send(view, sites);
    }

    std::optional<Lecture> lecture_;
    std::optional<Session> session_;
    Frames frames_;
    PresetPtr shownLesson_;
    bool showsAll_ = false;
    bool showsCoverage_ = false;

    Estimates estimates_;
    int turn_ = 0;      ///< Counts the changes of what is to be sampled.
    std::string trial_; ///< The one in hand, or empty.
    std::string trialAnswer_;
    std::uint64_t question_ = 0;
    std::deque<RecordRow> latestRows_;

    std::optional<double> owed_; ///< Time units that are due. Empty while paused.
    Clock::time_point lastSlice_;
    Clock::time_point nextFrame_;
    Clock::time_point nextPanels_;
    bool isFrameWanted_ = false;
    bool hasNewPanels_ = false;
    bool hasMoved_ = false;
    bool wasMoving_ = false;
};

} // namespace

std::unique_ptr<Role> makeStage() {
    return std::make_unique<Stage>();
}

} // namespace dimerlab::web
