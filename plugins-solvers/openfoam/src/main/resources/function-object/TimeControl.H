// Steps the solver's clock, writes checkpoints, and makes a restarted solver keep the schedule of an unbroken one.
#pragma once

#include "StateArchive.H"
#include "Time.H"
#include "timeControlFunctionObject.H"

namespace Foam::waveloom {

// Time keeps to itself some of what a restart must set. A derived class may name those members.
struct TimeMembers : Time {
    static constexpr auto start = &TimeMembers::startTime_;
    static constexpr auto lastStep = &TimeMembers::deltaTSave_;
    static constexpr auto stepBefore = &TimeMembers::deltaT0_;
    static constexpr auto control = &TimeMembers::writeControl_;
    static constexpr auto interval = &TimeMembers::writeInterval_;
    static constexpr auto writeNext = &TimeMembers::writeOnce_;
};

class TimeControl {
public:
    // The origin is the time at which the whole run began.
    TimeControl(fvMesh& mesh, scalar origin) : mesh_(mesh), time_(const_cast<Time&>(mesh.time())), origin_(origin) {
        Time::writeControls& control = time_.*TimeMembers::control;
        writesByTime_ = control == Time::wcRunTime || control == Time::wcAdjustableRunTime;
        if (writesByTime_) {
            control = Time::wcNone;
        }
        time_.setEndTime(GREAT);
    }

    // Sets up the step that the solver takes next. Its start is given, since a running sum would drift.
    void prepareStep(scalar start, scalar size) {
        time_.setTime(start, time_.timeIndex());
        time_.setDeltaT(size, false);
        // Time's own rule for writeInterval, which it would apply from the last restart.
        intervalsAfterStep_ = (start - origin_ + 1.5 * size) / (time_.*TimeMembers::interval);
        time_.*TimeMembers::writeNext = writesByTime_ && intervalsAfterStep_ > intervalsWritten_;
    }

    // From here on the function objects count their intervals from the origin.
    void endStep() {
        intervalsWritten_ = std::max(intervalsWritten_, intervalsAfterStep_);
        if (time_.*TimeMembers::start != origin_) {
            // It reads its fields on first use, from the time of the start.
            forEachAverage("fieldAverage", [](functionObject& average) { average.execute(); });
            time_.*TimeMembers::start = origin_;
        }
    }

    // Writes a time directory of this name, in binary, with the archive in it.
    void save(const word& folder) {
        const instant now(time_.value(), time_.timeName());
        time_.setTime(instant(now.value(), folder), time_.timeIndex());
        const auto precision = IOstream::defaultPrecision(17);
        for (const char* type : {"fieldAverage", "valueAverage"}) {
            forEachAverage(type, [](functionObject& average) { average.write(); });  // Only then does it store its weights.
        }
        time_.writeTimeDict();
        time_.objectRegistry::writeObject(IOstreamOption::BINARY, true);
        time_.functionObjects().propsDict().writeObject(IOstreamOption::ASCII, true);
        IOstream::defaultPrecision(precision);
        StateArchive archive;
        transfer(archive);
        archive.write(time_.timePath() / archiveName);
        time_.setTime(now.value(), time_.timeIndex());
        UPstream::barrier(UPstream::worldComm);
    }

    void restore() {
        StateArchive archive(time_.timePath() / archiveName);
        transfer(archive);
    }

    // Brings the other function objects' counters up to a restart, so that they do not take it for a time to write.
    void skipPassedIntervals() {
        const scalar restart = std::exchange(time_.*TimeMembers::start, origin_);
        forEachSchedule([](functionObject&, Foam::timeControl& schedule) {
            if (schedule.control() != Foam::timeControl::ocWriteTime) {
                schedule.execute();
            }
        });
        time_.*TimeMembers::start = restart;  // CrankNicolson looks there for its history, in the first step.
    }

    void leaveLoop() { time_.setEndTime(time_.value()); }

    // Gives the function objects the calls that they expect at the end of a run.
    void endFunctionObjects() {
        forEachSchedule([](functionObject& object, Foam::timeControl& schedule) {
            if (schedule.control() == Foam::timeControl::ocOnEnd) {
                object.write();
            }
        });
        time_.functionObjects().end();
    }

private:
    static constexpr const char* archiveName = "waveloomState";

    template <class Action>
    void forEachSchedule(Action action) {
        for (label index = 0; index < time_.functionObjects().size(); index++) {
            functionObject& object = time_.functionObjects()[index];
            if (auto* timed = dynamic_cast<functionObjects::timeControl*>(&object)) {
                action(object, const_cast<Foam::timeControl&>(timed->executeControl()));
                action(object, const_cast<Foam::timeControl&>(timed->writeControl()));
            }
        }
    }

    // Each average of a type that has begun, and that a write does not reset.
    template <class Action>
    void forEachAverage(const word& type, Action action) {
        for (label index = 0; index < time_.functionObjects().size(); index++) {
            functionObject& object = time_.functionObjects()[index];
            const auto* timed = dynamic_cast<functionObjects::timeControl*>(&object);
            const dictionary& settings = time_.controlDict().subDict("functions").subOrEmptyDict(object.name());
            const scalar begin = settings.getOrDefault<scalar>("timeStart", -GREAT);
            const scalar end = settings.getOrDefault<scalar>("timeEnd", GREAT);
            const scalar slack = time_.deltaTValue() / 2;
            if (settings.getOrDefault<word>("type", "") == type && !settings.getOrDefault("restartOnOutput", false)
                && time_.value() >= begin - slack && time_.value() <= end + slack) {
                action(timed ? const_cast<functionObject&>(timed->filter()) : object);
            }
        }
    }

    void transfer(StateArchive& archive) {
        scalar step = time_.deltaTValue();
        archive.number("step", step);
        time_.setDeltaT(step, false);
        archive.number("last step", time_.*TimeMembers::lastStep);
        archive.number("step before", time_.*TimeMembers::stepBefore);
        archive.number("intervals written", intervalsWritten_);
        archive.fields(mesh_);
    }

    fvMesh& mesh_;
    Time& time_;
    scalar origin_;
    bool writesByTime_ = false;
    label intervalsWritten_ = 0;
    label intervalsAfterStep_ = 0;
};

}  // namespace Foam::waveloom
