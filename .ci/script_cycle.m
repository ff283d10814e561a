% Does what an assimilation script of the original's users does, for 24 hours: it fills a folder, starts a copy of the
% executable there, reads the second zone, filters it, and hands it back. Run it in an empty folder, with the path of
% the one-file executable in the variable VERB.
1;

function write_case(hours, kp, more)
  lines = {'timeStep = 1', sprintf('nDays = %.6f', hours / 24), 'useKp = file', 'fileKp = ./Input/kp.dat', ...
    'psdLocalDiffusions.approximationMethod = AM_Split_LR', 'useLpp = constant', 'constLpp = 4', 'tau = 5', ...
    'localDiffusionsGrid_L.size = 9', 'localDiffusionsGrid_L.min = 2.6', 'localDiffusionsGrid_L.max = 6.6', ...
    'localDiffusionsGrid_epc.size = 11', 'localDiffusionsGrid_epc.min = 0.1', 'localDiffusionsGrid_epc.max = 3', ...
    'localDiffusionsGrid_alpha.size = 7', 'localDiffusionsGrid_alpha.min = 10', 'localDiffusionsGrid_alpha.max = 89', ...
    'psdRadialDiffusion.initial_PSD_Kp0 = 2', 'CoeffFileName = ./storm/waves/chorus-night-2016.ini', ...
    'L_LowerBoundaryCondition.type = BCT_CONSTANT_DERIVATIVE', 'L_UpperBoundaryCondition.type = BCT_FILE', ...
    'L_UpperBoundaryCondition.filename = ./Input/L_upper_BC.dat', 'outputPicture = No', more{:}};
  file = fopen('Parameters.ini', 'w');
  fprintf(file, '%s\n', lines{:});
  fclose(file);

  % Each step's Kp stands under the time of its end.
  file = fopen('Input/kp.dat', 'w');
  fprintf(file, '%.5f %.5f\n', [(1:hours) / 24; kp]);
  fclose(file);
end

% The last zone of a run, as f(L, energy, angle).
function psd = run_copy()
  [~, ~] = system('./VERB_code_2_5_beta 2>&1');
  assert(any(strfind(fileread('logfile.log'), 'Done in')) && !any(strfind(fileread('logfile.log'), 'error')));
  zones = regexp(fileread('Output/OutPSD.dat'), 'ZONE[^\n]*\n', 'split');
  psd = permute(reshape(sscanf(zones{end}, '%f'), 7, 11, 9), [3 2 1]);
end

function write_state(psd)
  file = fopen('Input/state.dat', 'w');
  fprintf(file, 'VARIABLES = "PSD"\nZONE T="0" I=7, J=11, K=9\n');
  fprintf(file, '%e\n', permute(psd, [3 2 1]));
  fclose(file);
end

% A Kalman filter on one line along L, with errors of 50 %. observed is f on the fifth shell, or empty.
function psd = cycle(kp, observed)
  covariance = zeros(9);
  start = {};
  for hour = 1:24
    write_case(1, kp(hour), [{'solveMatrix = true'}, start]);
    psd = max(run_copy(), 1e-21);
    steps = load(['DiffMat/Kp=' num2str(kp(hour)) '.mat']);
    model = squeeze(steps.L_matr_A(6, 4, :, :)) \ diag(squeeze(steps.L_matr_B(6, 4, :)));
    line = psd(:, 6, 4);
    covariance = model * covariance * model' + diag((0.5 * line) .^ 2);
    if !isempty(observed)
      gain = covariance(:, 5) / (covariance(5, 5) + (0.5 * observed) ^ 2);
      psd(:, 6, 4) = max(line + gain * (observed - line(5)), 1e-21);
      covariance -= gain * covariance(5, :);
    end
    write_state(psd);
    start = {'psdRadialDiffusion.initial_PSD_Type = IPSDT_FILE', 'psdRadialDiffusion.initial_PSD_fileName = ./Input/state.dat'};
  end
end

copyfile(getenv('VERB'), 'VERB_code_2_5_beta');
assert(system('./VERB_code_2_5_beta new hindcast storm') == 0);
mkdir('Input');
kp = repelem([2 7/3 4 17/3 5 4 3 4/3], 3);

% A first run, which lacks its boundary, leaves the grid on which to make it.
write_case(24, kp, {'solveMatrix = false'});
[~, ~] = system('./VERB_code_2_5_beta 2>&1');
outer = dlmread('Output/perp_grid_Lma.plt', '', 2, 0)(end - 76:end, :);
dlmwrite('Input/L_upper_BC.dat', [outer(:, 2:3), 1e4 * exp(-outer(:, 2) / 0.3) .* sin(outer(:, 3)) ./ outer(:, 4) .^ 2], ' ');

unbroken = run_copy();
miss = max(abs(log10(cycle(kp, []) ./ unbroken))(:));
printf('Without observations the cycle is within %.1e dex of one run\n', miss);
assert(miss < 0.01);

observed = 3 * unbroken(5, 6, 4);
assert(abs(log10(cycle(kp, observed)(5, 6, 4) / observed)) < 0.1);

% The row of L = 4.6 at Kp 4, from Brautigam and Albert's DLL and the difference form of docs/numerics.md.
w = 10 ^ (0.506 * 4 - 9.325) * [4.1 4.6 5.1] .^ 8;
exchange = 4.6 ^ 2 * [w(1) + w(2), w(2) + w(3)] / (2 * 0.5 ^ 2 * 24);
steps = load('DiffMat/Kp=4.mat');
assert(squeeze(steps.L_matr_A(6, 4, 5, [4 6]))', -exchange, -1e-9);
assert(size(steps.alpha_matr_A), [9 11 7 7]);
assert(size(steps.pc_matr_A), [9 7 11 11]);
