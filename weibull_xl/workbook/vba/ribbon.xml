<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<customUI xmlns="http://schemas.microsoft.com/office/2009/07/customui">
  <ribbon>
    <tabs>
      <tab id="WeibullWorkbookTab" label="Weibull workbook">
        <group id="WeibullDataGroup" label="Data and fit">
          <button id="WeibullImportButton" label="Import" size="large" imageMso="ImportExcel"
                  onAction="WeibullImportClicked" screentip="Import"
                  supertip="Read failure data from a CSV or spreadsheet file. Nothing changes until you agree."/>
          <button id="WeibullRefitButton" label="Refit" size="large" imageMso="RefreshAll"
                  onAction="WeibullRefitClicked" screentip="Refit"
                  supertip="Recalculate everything, also when calculation is set to manual."/>
          <button id="WeibullKeepFitButton" label="Keep this fit" size="large" imageMso="FileSave"
                  onAction="WeibullKeepFitClicked" screentip="Keep this fit"
                  supertip="Add the date and the present fit to the sheet Kept fits."/>
        </group>
        <group id="WeibullHelpGroup" label="Support">
          <button id="WeibullCheckSetupButton" label="Check set-up" size="large" imageMso="AcceptInvitation"
                  onAction="WeibullCheckSetupClicked" screentip="Check set-up"
                  supertip="See whether Python is connected and gives a known answer."/>
          <button id="WeibullHelpButton" label="Help" size="large" imageMso="Help"
                  onAction="WeibullHelpClicked" screentip="Help" supertip="How to use this workbook."/>
        </group>
      </tab>
    </tabs>
  </ribbon>
</customUI>
