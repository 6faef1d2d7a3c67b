' Everything that only LibreOffice Calc runs.
' No Option Explicit: ThisComponent and GetProcessServiceManager exist only there, and Excel must compile this too.
Option Private Module

Private Const SCRIPT_URL As String = "vnd.sun.star.script:weibull_xl_calc.py$call?language=Python&location=user"
Private Const ON_SAVE_URL As String = _
    "vnd.sun.star.script:VBAProject.WeibullLastResults.WeibullKeepResults?language=Basic&location=document"
Private Const PROPERTY_VALUE As String = "com.sun.star.beans.PropertyValue"
Private Const FORMULAS_WITH_ERRORS As Long = 4
Private Const ANY_CONTENT As Long = 23 ' numbers, dates, texts and formulas
Private Const ONE_SECOND As Double = 1 / 86400

Private refreshed As Boolean, openCalls As Long, lastCall As Double

Public Function WeibullInCalc() As Boolean
    WeibullInCalc = IsObject(ThisComponent)
End Function

Public Function WeibullCalcCall(functionName As String, args As Variant) As Variant
    openCalls = openCalls + 1
    WeibullCalcCall = ScriptAnswer(functionName, args)
    openCalls = openCalls - 1
    lastCall = CDbl(Now)
    RequestRefresh
End Function

Private Function ScriptAnswer(functionName As String, args As Variant) As Variant
    Dim script As Object, area As Object, plain() As Variant, i As Long
    On Error GoTo NoScript
    Set script = ThisComponent.getScriptProvider().getScript(SCRIPT_URL)
    On Error GoTo Failed
    ReDim plain(0 To UBound(args))
    For i = 0 To UBound(args)
        If IsObject(args(i)) Then
            Set area = args(i)
            Set plain(i) = area.CellRange
            ' Asking for errors makes Calc calculate the cells now. It aborts if the script's reading sets that off.
            plain(i).queryFormulaCells FORMULAS_WITH_ERRORS
        ElseIf Not IsMissing(args(i)) Then
            plain(i) = args(i)
        End If
    Next i
    ScriptAnswer = script.invoke(Array(functionName, plain), Array(), Array())
    Exit Function
NoScript:
    ScriptAnswer = "#Python is not connected. Double-click Set up, or run ""weibull-xl install"", then press " & _
        "Refit. Start Calc from the desktop, not from a terminal with an active Python environment"
    Exit Function
Failed:
    ScriptAnswer = Left$("#Calc could not call Python. Open Check Weibull for Excel, or run ""weibull-xl doctor"". " & _
        Err.Description, 255)
End Function

' Calc loads array formulas as uncalculated but keeps the stored values of the cells that read them. An edit would
' stop at the array formula, and leave those cells stale.
Public Sub Auto_Open()
    Dim wasModified As Boolean
    If refreshed Or Not WeibullInCalc() Then Exit Sub
    refreshed = True
    wasModified = ThisComponent.isModified()
    ThisComponent.calculateAll
    ListenForSaving
    If Not wasModified Then MarkUnchanged
End Sub

' So that Calc does not offer to save a workbook that was only viewed. It counts a redrawn chart as a change too.
Private Sub MarkUnchanged()
    Dim place, drawn
    On Error Resume Next
    For Each place In ThisComponent.getSheets()
        For Each drawn In place.getCharts()
            drawn.getEmbeddedObject().setModified False
        Next drawn
    Next place
    ThisComponent.setModified False
End Sub

' Calc does not run Workbook_BeforeSave in a file that it saved itself, so its own events stand in.
Private Sub ListenForSaving()
    Dim binding(0 To 1), eventName
    On Error Resume Next
    binding(0) = NamedValue("EventType", "Script")
    binding(1) = NamedValue("Script", ON_SAVE_URL)
    For Each eventName In Array("OnSave", "OnSaveAs")
        ThisComponent.getEvents().replaceByName eventName, binding
    Next eventName
End Sub

Private Function NamedValue(ByVal label As String, ByVal content As String)
    Dim services As Object, made
    Set services = GetProcessServiceManager ' CreateUnoStruct would not compile in Excel
    services.createInstance("com.sun.star.reflection.CoreReflection").forName(PROPERTY_VALUE).createObject made
    made.Name = label
    made.Value = content
    NamedValue = made
End Function

' Calc runs no macro on opening a file that it saved itself, so formulas set a timer until this has run.
' Basic lets a timer fire in the middle of a formula, where recalculating gives errors, so it waits for a quiet second.
Public Sub WeibullCalcRefresh()
    If openCalls = 0 And CDbl(Now) - lastCall > 1.5 * ONE_SECOND Then Auto_Open Else RequestRefresh
End Sub

Private Sub RequestRefresh()
    On Error Resume Next
    If Not refreshed Then Application.OnTime CDbl(Now) + ONE_SECOND, "WeibullCalc.WeibullCalcRefresh"
End Sub

Public Sub WeibullCalcRecalculate(ByVal everything As Boolean)
    If everything Then ThisComponent.calculateAll Else ThisComponent.Calculate
End Sub

' The rows down to the last one that holds anything.
Public Function WeibullCalcFilledRows(ByVal area As Object) As Long
    Dim block As Variant, bottom As Long
    For Each block In area.CellRange.queryContentCells(ANY_CONTENT).getRangeAddresses()
        If block.EndRow + 2 - area.Row > bottom Then bottom = block.EndRow + 2 - area.Row
    Next block
    WeibullCalcFilledRows = bottom
End Function

Public Function WeibullCalcFilledColumns(ByVal area As Object) As Long
    Dim block As Variant, across As Long
    For Each block In area.CellRange.queryContentCells(ANY_CONTENT).getRangeAddresses()
        If block.EndColumn + 2 - area.Column > across Then across = block.EndColumn + 2 - area.Column
    Next block
    WeibullCalcFilledColumns = across
End Function

' Writes a 2-D array that counts from 1, in one step. Text stays text, and "" leaves the cell empty.
Public Sub WeibullCalcWrite(ByVal area As Object, table As Variant)
    Dim allRows() As Variant, oneRow As Variant, r As Long, c As Long
    ReDim allRows(0 To UBound(table, 1) - 1)
    For r = 1 To UBound(table, 1)
        oneRow = NewRow(UBound(table, 2))
        For c = 1 To UBound(table, 2)
            oneRow(c - 1) = table(r, c)
        Next c
        allRows(r - 1) = oneRow
    Next r
    area.CellRange.setDataArray allRows
End Sub

Public Sub WeibullCalcCopy(ByVal source As Object, ByVal target As Object)
    target.CellRange.setDataArray source.CellRange.getDataArray()
End Sub

Private Function NewRow(ByVal size As Long) As Variant
    Dim blank() As Variant
    ReDim blank(0 To size - 1)
    NewRow = blank
End Function

' A file URL, or "" on Cancel.
Public Function WeibullCalcPickedFile(ByVal patterns As String) As String
    Dim services As Object, picker As Object, picked As Variant
    Set services = GetProcessServiceManager
    Set picker = services.createInstance("com.sun.star.ui.dialogs.FilePicker")
    picker.setTitle "Import failure data"
    picker.appendFilter "Data files", patterns & ";" & UCase$(patterns)
    picker.appendFilter "All files", "*.*"
    If picker.Execute() = 1 Then
        picked = picker.getSelectedFiles()
        WeibullCalcPickedFile = picked(0)
    End If
End Function
