#include "dos/dosbox/dosbox.h"

#include "dos/nasm.h"
#include "host/process.h"
#include "support/failure.h"
#include "support/text.h"
#include "x86/object/dos_files.h"

namespace tacit::dos {
namespace {

constexpr std::string_view runner_source =
#include "dos/dosbox/runner.asm.inc"
    ;

// Secure mode keeps a program from mounting any more of the host's folders.
constexpr std::string_view settings = R"([cpu]
core=normal
cycles=max
[mixer]
nosound=true
[midi]
mpu401=none
mididevice=none
[autoexec]
mount c .
config -securemode
c:
)";

}  // namespace

bool run_dos_commands(const ScratchFolder& drive, const std::vector<std::string>& commands,
                      int seconds) {
  write_file(drive.file("dosbox.conf"),
             std::string(settings) + joined(commands, "\n") + "\nexit\n");
  return run_command({.arguments = {"dosbox", "-conf", "dosbox.conf"},
                      .package = "dosbox",
                      .folder = drive.path(),
                      .environment = {"SDL_VIDEODRIVER=dummy", "SDL_AUDIODRIVER=dummy",
                                      "HOME=" + drive.path()},
                      .time_limit_seconds = seconds})
      .exit_code.has_value();
}

Run run_in_dosbox(std::string_view file, std::string_view input, Console& output, int seconds,
                  std::string_view command_tail) {
  check_program(file);
  const ScratchFolder drive;
  const std::string name = x86::is_exe(file) ? "PROGRAM.EXE" : "PROGRAM.COM";
  write_file(drive.file(name), file);
  // The arguments follow the runner's last byte, so that DOSBox's shell never sees them.
  write_file(drive.file("RUNNER.COM"), assemble_text(std::string(runner_source)).image.value() +
                                           char(command_tail.size()) + std::string(command_tail) +
                                           '\r');
  write_file(drive.file("INPUT.TXT"), input);
  write_file(drive.file("OUTPUT.TXT"), "");
  write_file(drive.file("ERRORS.TXT"), "");
  const bool has_finished =
      run_dos_commands(drive, {"RUNNER " + name + " < INPUT.TXT > OUTPUT.TXT"}, seconds);
  for (const char byte : read_file(drive.file("OUTPUT.TXT"))) output.write(byte);
  output.write_error(read_file(drive.file("ERRORS.TXT")));
  if (!has_finished) return {Fault{FaultKind::limit_reached}};

  const std::string report = drive.file("RESULT.BIN");
  const std::string result = file_exists(report) ? read_file(report) : "";
  if (result.size() != 2 + segment_size) {
    throw Failure("DOSBox stopped before the program had ended; the emulator may say why");
  }
  if (result[0] != 0) return {Fault{FaultKind::division_by_zero}};
  return {Exited{static_cast<std::uint8_t>(result[1])}, result.substr(2)};
}

}  // namespace tacit::dos
